//! Lists and changes the people of an investigation and their contacts.

use std::sync::Arc;

use serde::{Deserialize, Serialize};
use utoipa::{IntoParams, ToSchema};
use uuid::Uuid;
use whotold_casework::{ListedPerson, Merger, NewPerson};
use whotold_core::error::Result;
use whotold_core::graph::{Edge, InlineEdge, Node};

use super::Investigation;
use crate::page::{Page, PageQuery};
use crate::{Call, Caller, Service};

/// Which people to list.
#[derive(Default, Deserialize, IntoParams)]
#[serde(deny_unknown_fields)]
#[into_params(parameter_in = Query)]
pub struct PeopleQuery {
    /// Also lists those who are only in the contacts, with the state `others`.
    #[serde(default)]
    #[param(required = false)]
    pub everyone: bool,
    /// Lists only the person with this id or label.
    pub node: Option<String>,
    /// The `next` of the page before.
    pub cursor: Option<String>,
    /// The most items on a page.
    #[param(default = 100, minimum = 1, maximum = 1000)]
    pub limit: Option<u64>,
}

/// People to add or change together.
#[derive(Deserialize, ToSchema)]
#[serde(deny_unknown_fields)]
pub struct PeopleChanges {
    /// Someone who is not in the case is added to it.
    #[schema(min_items = 1)]
    pub people: Vec<NewPerson>,
}

/// The people that one request added or changed, as a page.
#[derive(Serialize, ToSchema)]
pub struct ChangedPeople {
    /// In the request's order.
    pub items: Vec<ListedPerson>,
    /// Always null.
    pub next: Option<String>,
    /// Who is new to the case, and whom they look like.
    pub warnings: Vec<String>,
}

/// Names one person.
#[derive(Deserialize, IntoParams)]
#[serde(deny_unknown_fields)]
#[into_params(parameter_in = Query)]
pub struct PersonQuery {
    /// Their id or label.
    pub node: String,
}

/// Which contacts to list.
#[derive(Default, Deserialize, IntoParams)]
#[serde(deny_unknown_fields)]
#[into_params(parameter_in = Query)]
pub struct ContactsQuery {
    /// Lists only the contacts of the person with this id or label.
    pub node: Option<String>,
    /// The `next` of the page before.
    pub cursor: Option<String>,
    /// The most items on a page.
    #[param(default = 100, minimum = 1, maximum = 1000)]
    pub limit: Option<u64>,
}

/// Two people in contact.
#[derive(Serialize, ToSchema)]
pub struct ListedContact {
    /// One end; in a directed graph, the one who can tell the other.
    pub from: String,
    /// The other end.
    pub to: String,
    /// Null in an unweighted graph.
    pub weight: Option<f64>,
}

/// Contacts to add together.
#[derive(Deserialize, ToSchema)]
#[serde(deny_unknown_fields)]
#[schema(example = json!({"edges": [["ann", "di"], ["bo", "flo", 2.5]]}))]
pub struct NewContacts {
    /// Someone who is not in the case is added to it, with the state `others`. A contact that is
    /// there already gets the new weight. Without a weight, a new one gets the median.
    #[schema(min_items = 1)]
    pub edges: Vec<InlineEdge>,
}

/// Names one contact.
#[derive(Deserialize, IntoParams)]
#[serde(deny_unknown_fields)]
#[into_params(parameter_in = Query)]
pub struct ContactQuery {
    /// One end's id or label.
    pub from: String,
    /// The other's.
    pub to: String,
}

/// A page of items, whose cursor is the number of those before it.
fn page_of<R, T>(
    query: &PageQuery,
    rows: &mut dyn Iterator<Item = R>,
    mut item: impl FnMut(R) -> T,
) -> Result<Page<T>> {
    let rows = rows.enumerate().skip(query.cursor()?.unwrap_or(0));
    query.page(rows.take(query.limit()? as usize + 1).collect(), |row| row.0 + 1, |row| item(row.1))
}

impl Service {
    /// The people of an investigation, in the order in which they came into it.
    pub async fn list_people(
        &self,
        caller: &Caller,
        id: Uuid,
        PeopleQuery { everyone, node, cursor, limit }: PeopleQuery,
    ) -> Result<Page<ListedPerson>> {
        let dossier = self.bare_dossier(caller, id).await?;
        self.compute(move |_| {
            let roster = dossier.roster();
            let nodes: &mut dyn Iterator<Item = Node> = match node {
                Some(name) => &mut std::iter::once(dossier.find(&name)?),
                None if everyone => &mut roster.graph.adjacency().nodes(),
                None => &mut roster.people.iter().map(|person| person.node),
            };
            page_of(&PageQuery { cursor, limit }, nodes, |node| {
                roster.describe(dossier.person(node))
            })
        })
        .await
    }

    /// Adds or changes all of the people, or none.
    pub async fn change_people(
        &self,
        caller: &Caller,
        id: Uuid,
        PeopleChanges { people }: PeopleChanges,
    ) -> Result<ChangedPeople> {
        self.edit_investigation(
            &Call::by(caller.clone()),
            id,
            Arc::new(move |case, limits| {
                let dossier = &mut case.dossier;
                let (nodes, warnings) = dossier.set_people(&people, limits)?;
                let items =
                    nodes.into_iter().map(|node| dossier.roster().describe(dossier.person(node)));
                Ok(ChangedPeople { items: items.collect(), next: None, warnings })
            }),
        )
        .await
    }

    /// Makes one person of two, with all their contacts and answers.
    pub async fn merge_people(
        &self,
        call: &Call,
        id: Uuid,
        merger: Merger,
    ) -> Result<Investigation> {
        self.edit_investigation(
            call,
            id,
            Arc::new(move |case, limits| {
                case.dossier.merge(&merger, limits)?;
                case.described(Vec::new())
            }),
        )
        .await
    }

    /// Removes someone whom no answer involves.
    pub async fn remove_person(
        &self,
        caller: &Caller,
        id: Uuid,
        query: PersonQuery,
    ) -> Result<Investigation> {
        self.edit_investigation(
            &Call::by(caller.clone()),
            id,
            Arc::new(move |case, limits| {
                case.dossier.remove_person(&query.node, limits)?;
                case.described(Vec::new())
            }),
        )
        .await
    }

    /// The contacts of an investigation, or of one person in it.
    pub async fn list_contacts(
        &self,
        caller: &Caller,
        id: Uuid,
        ContactsQuery { node, cursor, limit }: ContactsQuery,
    ) -> Result<Page<ListedContact>> {
        let dossier = self.bare_dossier(caller, id).await?;
        self.compute(move |_| {
            let (graph, node) =
                (&dossier.roster().graph, node.map(|it| dossier.find(&it)).transpose()?);
            let mut edges =
                graph.edges().filter(|edge| node.is_none_or(|it| it == edge.from || it == edge.to));
            page_of(&PageQuery { cursor, limit }, &mut edges, |Edge { from, to, weight }| {
                ListedContact { from: graph.id(from).into(), to: graph.id(to).into(), weight }
            })
        })
        .await
    }

    /// Adds all of the contacts, or none.
    pub async fn add_contacts(
        &self,
        call: &Call,
        id: Uuid,
        NewContacts { edges }: NewContacts,
    ) -> Result<Investigation> {
        self.edit_investigation(
            call,
            id,
            Arc::new(move |case, limits| {
                let additions = case.dossier.add_contacts(&edges, limits)?;
                case.described(additions)
            }),
        )
        .await
    }

    /// Removes a contact. An answer that rests on it stays, and is set aside.
    pub async fn remove_contact(
        &self,
        caller: &Caller,
        id: Uuid,
        query: ContactQuery,
    ) -> Result<Investigation> {
        self.edit_investigation(
            &Call::by(caller.clone()),
            id,
            Arc::new(move |case, limits| {
                case.dossier.remove_contact(&query.from, &query.to, limits)?;
                case.described(Vec::new())
            }),
        )
        .await
    }
}
