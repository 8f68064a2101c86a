//! An investigation's people and contacts.

use axum::response::Response;
use utoipa_axum::routes;
use whotold_casework::{ListedPerson, Merger};
use whotold_service::investigations::Investigation;
use whotold_service::investigations::people::{
    ChangedPeople, ContactQuery, ContactsQuery, ListedContact, NewContacts, PeopleChanges,
    PeopleQuery, PersonQuery,
};
use whotold_service::page::Page;

use crate::http::extract::{Admitted, Ids, Params, Sent};
use crate::http::refusal::Reply;
use crate::http::reply::{Json, json};
use crate::http::{App, Routes};

pub fn routes() -> Routes {
    Routes::new()
        .routes(routes!(list_people, change_people, remove_person))
        .routes(routes!(merge_people))
        .routes(routes!(list_contacts, add_contacts, remove_contact))
}

/// List the people, with their states and times
#[utoipa::path(get, path = "/v1/investigations/{id}/people", params(PeopleQuery), responses((status = 200, body = Page<ListedPerson>)))]
async fn list_people(
    service: App,
    Admitted(caller): Admitted,
    Ids([id]): Ids<1>,
    Params(query): Params<PeopleQuery>,
) -> Reply<Json<Page<ListedPerson>>> {
    Ok(Json(service.list_people(&caller, id, query).await?))
}

/// Add people, or change their states, times or names
///
/// All answers stay. Those of someone who becomes healthy are set aside until that changes.
#[utoipa::path(patch, path = "/v1/investigations/{id}/people", request_body = PeopleChanges, responses((status = 200, body = ChangedPeople)))]
async fn change_people(
    service: App,
    Ids([id]): Ids<1>,
    sent: Sent<PeopleChanges>,
) -> Reply<Json<ChangedPeople>> {
    Ok(Json(service.change_people(&sent.call.caller, id, sent.request).await?))
}

/// Remove a person whom no answer involves
#[utoipa::path(delete, path = "/v1/investigations/{id}/people", params(PersonQuery), responses((status = 200, body = Investigation)))]
async fn remove_person(
    service: App,
    Admitted(caller): Admitted,
    Ids([id]): Ids<1>,
    Params(query): Params<PersonQuery>,
) -> Reply<Json<Investigation>> {
    Ok(Json(service.remove_person(&caller, id, query).await?))
}

/// Make one person of two
///
/// The one who stays gets the other's contacts and answers. A second time becomes an answer.
#[utoipa::path(post, path = "/v1/investigations/{id}/people/merge", request_body = Merger, responses((status = 200, body = Investigation)))]
async fn merge_people(service: App, Ids([id]): Ids<1>, sent: Sent<Merger>) -> Reply<Response> {
    Ok(json(service.once(&sent.call, service.merge_people(&sent.call, id, sent.request)).await?))
}

/// List the contacts
#[utoipa::path(get, path = "/v1/investigations/{id}/contacts", params(ContactsQuery), responses((status = 200, body = Page<ListedContact>)))]
async fn list_contacts(
    service: App,
    Admitted(caller): Admitted,
    Ids([id]): Ids<1>,
    Params(query): Params<ContactsQuery>,
) -> Reply<Json<Page<ListedContact>>> {
    Ok(Json(service.list_contacts(&caller, id, query).await?))
}

/// Add contacts, or change their weights
#[utoipa::path(post, path = "/v1/investigations/{id}/contacts", request_body = NewContacts, responses((status = 200, body = Investigation)))]
async fn add_contacts(service: App, Ids([id]): Ids<1>, sent: Sent<NewContacts>) -> Reply<Response> {
    Ok(json(service.once(&sent.call, service.add_contacts(&sent.call, id, sent.request)).await?))
}

/// Remove a contact
///
/// An answer that rests on it stays, and is set aside until the contact is back.
#[utoipa::path(delete, path = "/v1/investigations/{id}/contacts", params(ContactQuery), responses((status = 200, body = Investigation)))]
async fn remove_contact(
    service: App,
    Admitted(caller): Admitted,
    Ids([id]): Ids<1>,
    Params(query): Params<ContactQuery>,
) -> Reply<Json<Investigation>> {
    Ok(Json(service.remove_contact(&caller, id, query).await?))
}
