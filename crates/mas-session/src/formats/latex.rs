//! A table for a report. It needs no package.

/// A `table` with its columns set flush right. The head and the cells must be LaTeX already.
pub(crate) fn table(caption: &str, head: &[String], rows: &[Vec<String>]) -> String {
    let line = |cells: &[String]| format!("    {} \\\\\n", cells.join(" & "));
    let columns = "r".repeat(head.len());
    let head = line(head);
    let body: String = rows.iter().map(|row| line(row)).collect();
    let caption = text(caption);
    format!(
        "\\begin{{table}}\n  \\centering\n  \\caption{{{caption}}}\n  \\begin{{tabular}}{{{columns}}}\n    \\hline\n\
         {head}    \\hline\n{body}    \\hline\n  \\end{{tabular}}\n\\end{{table}}\n"
    )
}

/// Text that prints as it is, and can start no command.
pub(crate) fn text(plain: &str) -> String {
    let mut latex = String::new();
    for c in plain.chars() {
        match c {
            '&' | '%' | '$' | '#' | '_' | '{' | '}' => latex.extend(['\\', c]),
            // After the end of a row, these would be read as its options.
            '[' | '*' => latex.extend(['{', c, '}']),
            _ if c.is_control() => latex.push(' '),
            _ => match command_for(c) {
                Some(command) => latex += command,
                None => latex.push(c),
            },
        }
    }
    latex
}

fn command_for(c: char) -> Option<&'static str> {
    Some(match c {
        '\\' => r"\textbackslash{}",
        '^' => r"\textasciicircum{}",
        '~' => r"\textasciitilde{}",
        '<' => r"\textless{}",
        '>' => r"\textgreater{}",
        '|' => r"\textbar{}",
        '−' => "$-$",
        'ρ' => r"$\rho$",
        'λ' => r"$\lambda$",
        'ν' => r"$\nu$",
        'π' => r"$\pi$",
        'Δ' => r"$\Delta$",
        _ => return None,
    })
}

/// A whole number as it is, and any other with so many significant digits and a power of ten.
pub(crate) fn number(value: f64, digits: usize) -> String {
    if value.fract() == 0.0 && value.abs() < 1e7 {
        return format!("${value}$");
    }
    let places = digits.max(1) - 1;
    match format!("{value:.places$e}").split_once('e') {
        Some((mantissa, "0")) => format!("${mantissa}$"),
        Some((mantissa, exponent)) => format!("${mantissa} \\times 10^{{{exponent}}}$"),
        None => "--".into(),
    }
}

#[cfg(test)]
mod tests {
    use super::{number, text};

    #[test]
    fn text_starts_no_command_and_numbers_keep_their_digits() {
        assert_eq!(
            text("\\input{a}\n50% & ρ^2"),
            r"\textbackslash{}input\{a\} 50\% \& $\rho$\textasciicircum{}2"
        );
        assert_eq!(
            [number(6400.0, 7), number(1.2e-5, 3), number(f64::NAN, 3)],
            ["$6400$", r"$1.20 \times 10^{-5}$", "--"]
        );
    }
}
