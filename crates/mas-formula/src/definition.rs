//! Strips what a pasted definition has before its formula, such as `f(u) =`, `lambda x:` or `@(x)`.

use crate::brackets::leading_bracket;
use crate::scheme_spelling::{leading_word, replace_word};
use crate::tokens::{Token, first_token};

#[derive(Clone, Copy)]
pub(crate) struct Definition<'a> {
    /// The formula itself.
    pub body: &'a str,
    /// The parameter that the left-hand side names, if it names exactly one.
    pub parameter: Option<&'a str>,
}

/// A text cut after its first left-hand side.
struct Sides<'a> {
    parameters: &'a str,
    body: &'a str,
}

impl<'a> Definition<'a> {
    /// Strips every left-hand side, since `u0 = lambda x: …` has two. `text` must be normalised.
    pub fn of(text: &'a str, variables: &[&str]) -> Self {
        let mut definition = Self { body: text, parameter: None };
        if variables.is_empty() {
            return definition;
        }
        while let Some(sides) = split_sides(definition.body, variables) {
            if let [name] = parameter_names(sides.parameters)[..] {
                definition.parameter = Some(name);
            }
            definition.body = sides.body.trim_start();
        }
        definition
    }
}

/// A numerical flux without its left-hand side, whose first two parameters become ul and ur.
pub(crate) fn with_face_names(text: &str, variables: &[&str]) -> String {
    let mut body = text;
    let mut names = ["ul", "ur"];
    while let Some(sides) = split_sides(body, variables) {
        let words = sides.parameters.split([',', '(', ')', ' ']).map(leading_word);
        let parameters: Vec<&str> = words.filter(|word| !word.is_empty()).collect();
        // A function that already says ul or ur means them, in whatever order it lists them.
        if let [left, right, ..] = parameters[..]
            && !parameters.contains(&"ul")
            && !parameters.contains(&"ur")
        {
            names = [left, right];
        }
        body = sides.body.trim_start();
    }
    replace_word(&replace_word(body, names[0], "ul"), names[1], "ur")
}

/// The words in a list of parameters. The 0 of `u(x,0)` is none, and Mathematica's `x_` is x.
fn parameter_names(parameters: &str) -> Vec<&str> {
    let is_name = |word: &&str| !word.is_empty() && word.chars().all(char::is_alphabetic);
    parameters.split(['(', ')', ',', '_', ' ']).filter(is_name).collect()
}

fn split_sides<'a>(text: &'a str, variables: &[&str]) -> Option<Sides<'a>> {
    if let Some(rest) = text.strip_prefix('@') {
        let bracket = leading_bracket(rest.trim_start())?;
        return Some(Sides { parameters: bracket.inside, body: bracket.after });
    }
    if let Some(body) = text.strip_prefix("return ") {
        return Some(Sides { parameters: "", body });
    }
    if let Some(rest) = text.strip_prefix("lambda ") {
        let (parameters, body) = rest.split_once(':')?;
        return Some(Sides { parameters, body });
    }

    let fits_left_side = |c: char| c.is_alphabetic() || c.is_ascii_digit() || "_(), ".contains(c);
    let left_length = text.find(|c| !fits_left_side(c))?;
    let (left, rest) = text.split_at(left_length);
    if let Some(body) = rest.strip_prefix("->") {
        return Some(Sides { parameters: left, body });
    }

    let (name, parameters) = left.split_once('(').unwrap_or((left, ""));
    let sign = if name.starts_with("def ") { ":" } else { "=" };
    let body = rest.strip_prefix(":=").or_else(|| rest.strip_prefix(sign))?;
    let is_balanced = left.matches('(').count() == left.matches(')').count();
    // These are equations and define nothing: sin(x) = 0, x = 1, y == 1.
    let is_equation = is_function(name) || is_variables(left.trim(), variables) || body.starts_with('=');
    if !name.starts_with(char::is_alphabetic) || !is_balanced || is_equation {
        return None;
    }
    Some(Sides { parameters, body })
}

/// Whether `name` is a built-in function. The step function h is not, since `h(x) =` defines a depth.
fn is_function(name: &str) -> bool {
    let Some(lexeme) = first_token(name) else { return false };
    matches!(lexeme.token, Token::Call(_)) && lexeme.length == name.len() && name.len() > 1
}

/// Whether `text` is a variable, or a product of consecutive ones such as `xt`.
fn is_variables(text: &str, variables: &[&str]) -> bool {
    let mut products = (1..=variables.len()).flat_map(|count| variables.windows(count));
    products.any(|factors| factors.concat() == text)
}
