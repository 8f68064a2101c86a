//! Tools to start an investigation, to keep its record up to date, and to read its finding.

use std::sync::Arc;

use serde::Deserialize;
use serde_json::{Map, Value, json};
use utoipa::ToSchema;
use uuid::Uuid;
use whotold_casework::{Changes, FileSettings, Merger, NewAnswer, NewPerson, Submission};
use whotold_core::error::Result;
use whotold_core::graph::InlineEdge;
use whotold_core::input::NodeId;
use whotold_formats::CaseFile;
use whotold_service::analysis::EffortQuery;
use whotold_service::investigations::NewInvestigation;
use whotold_service::investigations::answers::NewAnswers;
use whotold_service::investigations::findings::FindingQuery;
use whotold_service::investigations::people::{
    ContactQuery, NewContacts, PeopleChanges, PeopleQuery,
};
use whotold_service::page::PageQuery;
use whotold_service::{Call, Service, to_json};

use super::explore::overview;
use super::{Effect, Tool, compact, tool};

pub fn tools() -> Vec<Result<Tool>> {
    vec![
        tool(
            "start_investigation",
            Effect::Adds,
            "Investigate a real spread: give the contact graph, who has heard the rumor and when, \
             and how far answers can be trusted. Include contacts who have not heard it; they \
             sharpen the result. Then call get_advice for whom to ask, record_answers with what \
             they said, and get_finding for the suspects.",
            start_investigation,
        ),
        tool(
            "investigate_tables",
            Effect::Adds,
            "Investigate a real spread from a line list as CSV text (a row for each person, with \
             any of status, date and teller), and perhaps contacts and answers. The defaults allow \
             for lies, wrong dates and missing contacts. Check `import` in the result. A refusal \
             lists `problems`: put one of a problem's choices at its `option` in settings.",
            investigate_tables,
        ),
        tool(
            "record_answers",
            Effect::Adds,
            "Record what people said in an investigation. An identity answer (\"Are you the \
             source?\") or a state answer (\"Have you heard?\") is true or false. A time answer \
             (\"When did you hear?\") is a date or a number. A direction answer (\"Who told \
             you?\") is a person's id, {\"kind\": \"nobody\"}, {\"kind\": \"outsider\"} or \
             {\"kind\": \"one_of\", \"nodes\": [ids]}. Null means that the person would not or \
             could not say.",
            record_answers,
        ),
        tool(
            "delete_answer",
            Effect::Deletes,
            "Delete a wrongly recorded answer, by the id that record_answers or list_answers gave it.",
            delete_answer,
        ),
        tool(
            "list_answers",
            Effect::Reads,
            "List an investigation's answers, 100 at a time.",
            list_answers,
        ),
        tool(
            "list_people",
            Effect::Reads,
            "List an investigation's people with their states and times, 100 at a time.",
            list_people,
        ),
        tool(
            "update_people",
            Effect::Deletes,
            "Add people to an investigation, or change their states, times or names. All answers stay.",
            update_people,
        ),
        tool(
            "merge_people",
            Effect::Deletes,
            "Make one person of two entries in an investigation, with all their contacts and answers.",
            merge_people,
        ),
        tool(
            "add_contacts",
            Effect::Adds,
            "Add contacts to an investigation, or change their weights.",
            add_contacts,
        ),
        tool(
            "remove_contact",
            Effect::Deletes,
            "Remove a contact from an investigation. An answer that rests on it stays, and does not count.",
            remove_contact,
        ),
        tool(
            "update_investigation",
            Effect::Deletes,
            "Change an investigation's spread model, its trust in answers and times, or its suspects.",
            update_investigation,
        ),
        tool(
            "get_finding",
            Effect::Reads,
            "Get an investigation's result in plain words, with the evidence for and against each \
             leading suspect. It is a lead, never proof: pass its caution on with any name.",
            get_finding,
        ),
    ]
}

async fn start_investigation(
    service: Arc<Service>,
    call: Call,
    new: NewInvestigation,
) -> Result<Value> {
    let investigation = service.create_investigation(&call, new).await?;
    overview(&service, &call.caller, investigation.id).await
}

#[derive(Deserialize, ToSchema)]
#[serde(deny_unknown_fields)]
struct Tables {
    /// The line list.
    people: String,
    /// Who is in contact with whom.
    contacts: Option<String>,
    /// What people said.
    answers: Option<String>,
    /// Options that settle problems, and any of the changes that update_investigation takes.
    #[serde(default)]
    #[schema(value_type = Object)]
    settings: Map<String, Value>,
}

async fn investigate_tables(service: Arc<Service>, call: Call, tables: Tables) -> Result<Value> {
    let file = |text: String| CaseFile { name: None, bytes: text.into() };
    let (contacts, answers) = (tables.contacts.map(file), tables.answers.map(file));
    let files =
        Submission { people: Some(file(tables.people)), contacts, answers, ..Default::default() };
    let settings = FileSettings::of(tables.settings).map_err(|error| error.at("settings"))?;
    to_json(&service.investigate_files(&call, files, settings).await?).map(compact)
}

#[derive(Deserialize, ToSchema)]
#[serde(deny_unknown_fields)]
struct Record {
    /// The investigation's id.
    id: Uuid,
    answers: Vec<NewAnswer>,
}

async fn record_answers(
    service: Arc<Service>,
    call: Call,
    Record { id, answers }: Record,
) -> Result<Value> {
    to_json(&service.add_answers(&call, id, NewAnswers { answers }).await?)
}

#[derive(Deserialize, ToSchema)]
#[serde(deny_unknown_fields)]
struct Retract {
    /// The investigation's id.
    id: Uuid,
    /// The answer's id.
    answer: Uuid,
}

async fn delete_answer(
    service: Arc<Service>,
    call: Call,
    Retract { id, answer }: Retract,
) -> Result<Value> {
    service.delete_answer(&call.caller, id, answer).await?;
    Ok(json!({"deleted": answer}))
}

#[derive(Deserialize, ToSchema)]
#[serde(deny_unknown_fields)]
struct Listing {
    /// The investigation's id.
    id: Uuid,
    /// The `next` of the call before.
    cursor: Option<String>,
}

async fn list_answers(
    service: Arc<Service>,
    call: Call,
    Listing { id, cursor }: Listing,
) -> Result<Value> {
    to_json(&service.list_answers(&call.caller, id, PageQuery { cursor, limit: None }).await?)
}

async fn list_people(
    service: Arc<Service>,
    call: Call,
    Listing { id, cursor }: Listing,
) -> Result<Value> {
    let query = PeopleQuery { everyone: true, cursor, ..PeopleQuery::default() };
    to_json(&service.list_people(&call.caller, id, query).await?)
}

#[derive(Deserialize, ToSchema)]
#[serde(deny_unknown_fields)]
struct People {
    /// The investigation's id.
    id: Uuid,
    people: Vec<NewPerson>,
}

async fn update_people(
    service: Arc<Service>,
    call: Call,
    People { id, people }: People,
) -> Result<Value> {
    to_json(&service.change_people(&call.caller, id, PeopleChanges { people }).await?).map(compact)
}

#[derive(Deserialize, ToSchema)]
#[serde(deny_unknown_fields)]
struct Merge {
    /// The investigation's id.
    id: Uuid,
    /// The entry that goes.
    from: NodeId,
    /// The entry that stays.
    into: NodeId,
}

async fn merge_people(
    service: Arc<Service>,
    call: Call,
    Merge { id, from, into }: Merge,
) -> Result<Value> {
    to_json(&service.merge_people(&call, id, Merger { from, into }).await?).map(compact)
}

#[derive(Deserialize, ToSchema)]
#[serde(deny_unknown_fields)]
struct Contacts {
    /// The investigation's id.
    id: Uuid,
    edges: Vec<InlineEdge>,
}

async fn add_contacts(
    service: Arc<Service>,
    call: Call,
    Contacts { id, edges }: Contacts,
) -> Result<Value> {
    to_json(&service.add_contacts(&call, id, NewContacts { edges }).await?).map(compact)
}

#[derive(Deserialize, ToSchema)]
#[serde(deny_unknown_fields)]
struct Contact {
    /// The investigation's id.
    id: Uuid,
    from: NodeId,
    to: NodeId,
}

async fn remove_contact(
    service: Arc<Service>,
    call: Call,
    Contact { id, from, to }: Contact,
) -> Result<Value> {
    let contact = ContactQuery { from: from.0, to: to.0 };
    to_json(&service.remove_contact(&call.caller, id, contact).await?).map(compact)
}

#[derive(Deserialize, ToSchema)]
#[serde(deny_unknown_fields)]
struct Update {
    /// The investigation's id.
    id: Uuid,
    changes: Changes,
}

async fn update_investigation(
    service: Arc<Service>,
    call: Call,
    Update { id, changes }: Update,
) -> Result<Value> {
    to_json(&service.update_investigation(&call.caller, id, changes).await?).map(compact)
}

#[derive(Deserialize, ToSchema)]
#[serde(deny_unknown_fields)]
struct Explain {
    /// The investigation's id.
    id: Uuid,
    /// The most suspects to explain; by default 5.
    top: Option<usize>,
    /// Also checks whether the leader changes under other models or without one answer. Slower.
    #[serde(default)]
    checks: bool,
}

async fn get_finding(
    service: Arc<Service>,
    call: Call,
    Explain { id, top, checks }: Explain,
) -> Result<Value> {
    let mut finding =
        to_json(&service.finding(&call.caller, id, FindingQuery { top, effort: None }).await?)?;
    if checks {
        finding["sensitivity"] =
            to_json(&service.sensitivity(&call.caller, id, EffortQuery::default()).await?)?;
    }
    Ok(super::rounded(finding))
}
