//! A single value as typed, read as what its key takes.

use super::{
    node::{Node, Value},
    shape::{Form, Shape},
};
use crate::text::{date, fold};

/// The value in the one spelling that serde reads as meant, if any form of the shape takes it.
pub(super) fn read(node: &Node, shape: &Shape) -> Option<Value> {
    let text = node.text().filter(|_| !node.is_null())?;
    let mut readings = shape
        .forms
        .iter()
        .filter_map(|form| Some((form, read_as(form, node, text)?)));
    let first = readings.next()?;
    // Where a key takes text as well as numbers or truths, YAML's own rule decides between them.
    let is_as_typed = |(form, _): &(&Form, Value)| {
        let is_truth = text.eq_ignore_ascii_case("true") || text.eq_ignore_ascii_case("false");
        match (&node.value, form) {
            (Value::Plain(_), Form::Number | Form::Whole(_)) => true,
            (Value::Plain(_), Form::Truth) => is_truth,
            (Value::Plain(_), Form::Text(_)) => !is_truth && node.number().is_none(),
            (_, form) => matches!(form, Form::Text(_) | Form::Words(_) | Form::Date),
        }
    };
    let chosen = if is_as_typed(&first) {
        first
    } else {
        readings.find(is_as_typed).unwrap_or(first)
    };
    Some(chosen.1)
}

fn read_as(form: &Form, node: &Node, text: &str) -> Option<Value> {
    let plain = || Value::Plain(text.trim().to_owned());
    match form {
        Form::Truth => truth(text).map(|truth| Value::Plain(truth.to_string())),
        Form::Number => node.number().map(|_| plain()),
        Form::Whole(bounds) => node
            .whole()
            .filter(|whole| bounds.holds(*whole))
            .map(|_| plain()),
        Form::Date => date::parse(text)
            .ok()
            .map(|day| Value::Quoted(day.to_string())),
        Form::Words(words) => {
            let word = node.word_among(words.iter().map(String::as_str))?;
            Some(Value::Quoted(word.to_owned()))
        }
        Form::Text(_) => Some(Value::Quoted(text.to_owned())),
        Form::List(_) | Form::Block(_) => None,
    }
}

fn truth(text: &str) -> Option<bool> {
    match fold(text).as_str() {
        "true" | "yes" | "on" | "oui" | "vrai" => Some(true),
        "false" | "no" | "off" | "non" | "faux" => Some(false),
        _ => None,
    }
}

/// Whether the value stands for no value at all, so that its key counts as absent.
pub(super) fn means_absent(node: &Node, shape: &Shape) -> bool {
    if shape.forms.is_empty() {
        return false;
    }
    if node.is_none() {
        let is_a_word = shape
            .words()
            .is_some_and(|words| words.iter().any(|word| word == "none"));
        let is_a_name =
            !shape.nullable && shape.forms.iter().any(|form| matches!(form, Form::Text(_)));
        return !is_a_word && !is_a_name;
    }
    // A key left blank is a slip, unless all that stood under it was taken out.
    let is_blank = matches!(node.text(), Some("" | "~"));
    node.is_null() && !shape.nullable && (!is_blank || shape.forms.iter().all(Form::is_nested))
}
