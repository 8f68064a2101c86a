//! Adjacency lists that mark each node: with a colon after it, or as LGL does with `#` before it.

use whotold_core::error::Result;

use crate::cells::dates::is_time;
use crate::cells::text::{clean, is_number};
use crate::graph::draft::{Draft, Way};
use crate::problem::{Placed, unreadable};
use crate::table::first_lines;

fn split_at_colon(line: &str) -> Option<(&str, &str)> {
    let (head, rest) = line.split_once(": ").or_else(|| Some((line.strip_suffix(':')?, "")))?;
    (!head.contains([',', '\t', ';', '{', '"']) && !is_time(head)).then_some((head.trim(), rest))
}

/// Whether every line reads like `Ann: Bo, Cy`.
pub fn has_colons(text: &str) -> bool {
    let lines = first_lines(text);
    let spaced_pair = |head: &str| head.split(' ').nth(2).is_some();
    !lines.is_empty()
        && lines.iter().all(|line| split_at_colon(line).is_some_and(|(head, _)| !spaced_pair(head)))
}

pub fn read_with_colons(text: &str, draft: &mut Draft) -> Result<()> {
    let lines = || {
        let lines = (1..).zip(text.lines().map(str::trim));
        lines.filter(|(_, line)| !line.is_empty() && !line.starts_with(['#', '%']))
    };
    let listed = lines()
        .filter_map(|(_, line)| split_at_colon(line))
        .any(|(head, rest)| head.contains(' ') || rest.contains([',', ';']));
    let separates =
        |letter: char| if listed { ",;".contains(letter) } else { letter.is_whitespace() };
    lines().try_for_each(|(number, line)| {
        let missing = || unreadable("this line has no colon after its node, as the others have");
        let (head, rest) = split_at_colon(line).ok_or_else(missing).on_line(number)?;
        let head = draft.node(&clean(head)).on_line(number)?;
        let names = rest.trim_matches(['[', ']', ' ']).split(separates).map(clean);
        names.filter(|name| !name.is_empty()).try_for_each(|name| {
            let node = draft.node(&name).on_line(number)?;
            draft.valued([head, node], Way::Both, None).on_line(number)
        })
    })
}

/// Whether lines such as `# ann` head groups of neighbours, each with or without a weight.
pub fn is_lgl(text: &str) -> bool {
    let words = |line| str::split_whitespace(line).take(3).collect::<Vec<_>>();
    let lines: Vec<_> = text.lines().take(2000).map(words).filter(|w| !w.is_empty()).collect();
    let is_head = |line: &&Vec<&str>| line[0] == "#" && line.len() == 2;
    let (heads, others): (Vec<_>, Vec<_>) = lines.iter().partition(is_head);
    let weighted = others.iter().all(|line| line.len() == 2 && is_number(line[1]));
    let heads_recur = || heads.iter().any(|head| others.iter().any(|line| line[0] == head[1]));
    let alone = || others.iter().all(|line| line.len() == 1 && !line[0].contains([',', ';', '|']));
    lines.first().is_some_and(|line| is_head(&line))
        && !others.is_empty()
        && (alone() || (weighted && heads.len() > 1 && heads_recur()))
}

pub fn read_lgl(text: &str, draft: &mut Draft) -> Result<()> {
    let mut head = None;
    for (number, line) in (1..).zip(text.lines()) {
        draft.stop.check()?;
        draft.line = number;
        let mut words = line.split_whitespace();
        let result = match ([(); 3].map(|()| words.next()), head) {
            ([None, ..], _) => Ok(()),
            ([Some("#"), Some(name), None], _) => draft.node(name).map(|node| head = Some(node)),
            ([Some(name), weight, None], Some(head)) if weight.is_none_or(is_number) => {
                draft.node(name).and_then(|node| draft.valued([head, node], Way::Both, weight))
            }
            _ => Err(unreadable("an LGL line must be \"# node\", or a neighbour and its weight")),
        };
        result.on_line(number)?;
    }
    Ok(())
}
