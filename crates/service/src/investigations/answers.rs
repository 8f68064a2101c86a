//! Records and corrects the answers of real people.

use std::sync::Arc;

use serde::{Deserialize, Serialize};
use utoipa::ToSchema;
use uuid::Uuid;
use whotold_casework::{NewAnswer, RecordedAnswer};
use whotold_core::error::{Error, Result};
use whotold_core::limits::within;
use whotold_formats::{Placed, Statement, TableOptions, Teller};

use crate::page::{Page, PageQuery};
use crate::records::Selection;
use crate::{Call, Caller, Service};

/// Answers to record together.
#[derive(Deserialize, ToSchema)]
#[serde(deny_unknown_fields)]
#[schema(example = json!({"answers": [
    {"type": "identity", "node": "bo", "answer": false},
    {"type": "direction", "node": "bo", "answer": "ann"}
]}))]
pub struct NewAnswers {
    /// In the order in which they were given.
    #[schema(min_items = 1)]
    pub answers: Vec<NewAnswer>,
}

/// The answers that one request recorded.
#[derive(Serialize, ToSchema)]
pub struct RecordedAnswers {
    /// The answers of this request, each with the id by which it is corrected or deleted.
    pub answers: Vec<RecordedAnswer>,
    /// The people and contacts that were added for them, if there are any.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    #[schema(required = false)]
    pub warnings: Vec<String>,
}

/// An answer that was replaced.
#[derive(Serialize, ToSchema)]
pub struct CorrectedAnswer {
    /// The answer as it now stands.
    #[serde(flatten)]
    pub answer: RecordedAnswer,
    /// The people and contacts that were added for it, if there are any.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    #[schema(required = false)]
    pub warnings: Vec<String>,
}

impl Service {
    /// Records all of the answers or none.
    pub async fn add_answers(
        &self,
        call: &Call,
        id: Uuid,
        NewAnswers { answers }: NewAnswers,
    ) -> Result<RecordedAnswers> {
        let at = |index, error: Error| error.at(format_args!("answers[{index}]"));
        self.record_answers(call, id, answers, Box::new(at)).await
    }

    /// Records all of the answers in a file, or none.
    pub async fn import_answers(
        &self,
        call: &Call,
        id: Uuid,
        file: Vec<u8>,
        options: TableOptions,
    ) -> Result<RecordedAnswers> {
        let (dossier, limits) = (self.bare_dossier(&call.caller, id).await?, self.limits().clone());
        let read = self.compute_sized(true, move |stop| {
            let is_node = |id: &str| dossier.find(id).is_ok() || dossier.scene().find(id).is_some();
            let listed = whotold_formats::read_answers(file, &options, &is_node, &limits, stop)?;
            // A cell may hold any phrase, which must not become a person.
            for answer in listed.iter().filter(|_| dossier.settings().add_tellers) {
                let tellers = match &answer.said {
                    Statement::Direction(Teller::Person(id)) => std::slice::from_ref(id),
                    Statement::Direction(Teller::OneOf(ids)) => ids,
                    _ => &[],
                };
                for stranger in tellers.iter().filter(|id| !is_node(id)) {
                    dossier.find(stranger).on_line(answer.line)?;
                }
            }
            Ok(listed.into_iter().map(|it| (it.line, NewAnswer::of_file(it.node, it.said))).unzip())
        });
        let (lines, answers): (Vec<_>, _) = read.await?;
        let at = move |index: usize, error: Error| error.on_line(lines[index]);
        self.record_answers(call, id, answers, Box::new(at)).await
    }

    /// `at` says where in the input the answer with an index stands.
    async fn record_answers(
        &self,
        call: &Call,
        id: Uuid,
        answers: Vec<NewAnswer>,
        at: Box<dyn Fn(usize, Error) -> Error + Send + Sync>,
    ) -> Result<RecordedAnswers> {
        self.edit_investigation(
            call,
            id,
            Arc::new(move |case, limits| {
                if answers.is_empty() {
                    return Err(Error::invalid("there are no answers; give at least one"));
                }
                let (count, most) = (answers.len() as u64, limits.questions_per_request);
                within("the number of answers", count, "questions_per_request", most)?;
                let (dossier, earlier) = (&mut case.dossier, case.places.len());
                let warnings = dossier.record(&answers, &at, limits)?;
                let answers = dossier.answers[earlier..].iter().map(|it| dossier.describe(it));
                Ok(RecordedAnswers { answers: answers.collect(), warnings })
            }),
        )
        .await
    }

    /// An investigation's answers, oldest first.
    pub async fn list_answers(
        &self,
        caller: &Caller,
        id: Uuid,
        query: PageQuery,
    ) -> Result<Page<RecordedAnswer>> {
        let (from, limit) = (query.cursor()?.unwrap_or(0), query.limit()? + 1);
        let case = self.case_file(caller, id, Selection::Page { from, limit }).await?;
        let rows = case.places.iter().zip(&case.dossier.answers).collect();
        query.page(rows, |row| row.0 + 1, |row| case.dossier.describe(row.1))
    }

    /// One recorded answer.
    pub async fn answer(&self, caller: &Caller, id: Uuid, answer: Uuid) -> Result<RecordedAnswer> {
        let dossier = self.case_file(caller, id, Selection::One(answer)).await?.dossier;
        Ok(dossier.describe(&dossier.answers[dossier.place_of(answer)?]))
    }

    /// Replaces an answer, which keeps its id and its place.
    pub async fn correct_answer(
        &self,
        caller: &Caller,
        id: Uuid,
        answer: Uuid,
        new: NewAnswer,
    ) -> Result<CorrectedAnswer> {
        self.edit_investigation(
            &Call::by(caller.clone()),
            id,
            Arc::new(move |case, limits| {
                let dossier = &mut case.dossier;
                let warnings = dossier.correct(answer, &new, limits)?;
                let answer = dossier.describe(&dossier.answers[dossier.place_of(answer)?]);
                Ok(CorrectedAnswer { answer, warnings })
            }),
        )
        .await
    }

    /// Deletes an answer.
    pub async fn delete_answer(&self, caller: &Caller, id: Uuid, answer: Uuid) -> Result<()> {
        self.edit_investigation(
            &Call::by(caller.clone()),
            id,
            Arc::new(move |case, _| {
                let place = case.dossier.place_of(answer)?;
                case.dossier.answers.remove(place);
                Ok(())
            }),
        )
        .await
    }
}
