//! The roles of a list's columns, and the choices with which a question offers them.

use serde_json::{Map, Value, json};
use whotold_core::error::{Result, quoted};

use super::log::{Log, choice, question};
use super::options::{ColumnRole as Role, FileKind};
use super::report::FileChoice;
use crate::problem::listed;
use crate::table::Columns;

/// The role of each column; `None` where it has none so far.
pub struct Roles(pub Vec<Option<Role>>);

impl Roles {
    /// The roles that the user gave.
    pub fn given(columns: &Columns, file: FileKind, log: &mut Log) -> Result<Self> {
        let groups = log
            .options
            .groups
            .keys()
            .filter(|_| file == FileKind::People)
            .map(|name| (name.clone(), Role::Group));
        let mut roles = vec![None; columns.typed.len()];
        for (name, role) in groups.collect::<Vec<_>>().into_iter().chain(log.roles(file)) {
            roles[columns.resolve("roles", &name)?] = Some(role);
        }
        let roles = Self(roles);
        let single =
            |role: &&Role| ![Role::Teller, Role::Contact, Role::Group, Role::None].contains(role);
        for &role in file.roles().iter().filter(single) {
            let rivals: Vec<usize> = roles.all(role).collect();
            if rivals.len() > 1 {
                let names: Vec<String> = rivals.iter().map(|&at| columns.name(at)).collect();
                let message = format!(
                    "The columns {} were given one role, which only one can have.",
                    listed(&names)
                );
                log.add(question(
                    file,
                    message,
                    &format!("{}.roles", file.key()),
                    one_of(columns, &rivals, role),
                ));
            }
        }
        Ok(roles)
    }

    pub fn all(&self, role: Role) -> impl Iterator<Item = usize> + Clone {
        (0..self.0.len()).filter(move |&at| self.0[at] == Some(role))
    }

    pub fn first(&self, role: Role) -> Option<usize> {
        self.all(role).next()
    }

    pub fn is_free(&self, at: usize) -> bool {
        self.0.get(at) == Some(&None)
    }

    pub fn get(&self, at: usize) -> Role {
        self.0[at].unwrap_or(Role::None)
    }
}

/// The choices of one column for a role, each of which leaves the others out.
pub fn one_of(columns: &Columns, rivals: &[usize], role: Role) -> Vec<FileChoice> {
    let with = |&chosen: &usize| {
        let samples = columns.different_values(chosen);
        let label = format!(
            "{} ({})",
            quoted(&columns.name(chosen)),
            listed(&samples[..samples.len().min(3)])
        );
        choice(label, assigning(columns, rivals, Some((chosen, role))))
    };
    rivals.iter().take(30).map(with).collect()
}

/// A value for `roles` that leaves `rivals` out, but for one.
pub fn assigning(columns: &Columns, rivals: &[usize], chosen: Option<(usize, Role)>) -> Value {
    let role =
        |at: usize| chosen.filter(|chosen| chosen.0 == at).map_or(Role::None, |chosen| chosen.1);
    rivals.iter().map(|&at| (columns.name(at), json!(role(at)))).collect::<Map<_, _>>().into()
}
