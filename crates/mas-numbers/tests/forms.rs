//! The same numbers come out of every form that they may be saved in.

use fastrand::Rng;
use mas_numbers::{Error, Expected, MAX_BYTES, Reader, Reading, Table, decode, read, readings};

const X: [f64; 6] = [0.0, 0.2, 0.4, 0.6, 0.8, 1.0];
const U: [f64; 6] = [1.0, 0.75, -0.125, 0.5, 0.0, 0.25];

fn understood(text: &str, variables: &[&str], cells: usize) -> (Table, Vec<Reading>) {
    let table = read(text).unwrap_or_else(|error| panic!("{error}\n{text}"));
    let variables = variables.iter().map(|&name| name.into()).collect();
    let readings = readings(&table, &Expected { variables, domain: (0.0, 1.0), cells });
    (table, readings)
}

fn result(table: &Table, reading: &Reading) -> (Option<Vec<f64>>, Vec<f64>) {
    let last = reading.levels.last().unwrap();
    (last.x.map(|x| x.values(table)), last.fields[0].1.values(table))
}

fn lines(line: impl Fn(f64, f64) -> String) -> String {
    X.into_iter().zip(U).map(|(x, u)| line(x, u) + "\n").collect()
}

#[test]
fn each_form_has_one_reading_with_the_numbers_given() {
    let alone = lines(|_, u| format!("{u}"));
    let pairs = lines(|x, u| format!("{x} {u} "));
    let own = |t: f64, scale: f64| lines(|x, u| format!("uniform,{t},{x},{},", scale * u));
    for (text, has_x, times) in [
        (alone.clone(), false, 1),
        (alone.replace('.', ","), false, 1),
        (format!("{alone}\n{alone}"), false, 2),
        (format!("1 grid_number\n1 AMR_level\n6 mx\n0.0E+00 xlow\n0.2E+00 dx\n\n{alone}"), false, 1),
        ("Out[3]: array([ 1.   ,  0.75 , -0.125,\n  0.5, 0., 0.25], dtype=float32)".into(), false, 1),
        (">>> print(u)\n[ 1.  0.75 -0.125  0.5\n  0.  0.25]\n>>>".into(), false, 1),
        ("[np.float64(1.0), 0.75, -0.125, 0.5, 0.0, np.float64(0.25)]".into(), false, 1),
        ("1,0.75,-0.125,0.5,0,0.25,".into(), false, 1),
        (pairs.clone(), true, 1),
        (format!("6\n{pairs}L1 error: 0.06"), true, 1),
        (lines(|x, u| format!("{x:6.3}{u:6.3}")), true, 1),
        (lines(|x, u| format!("{x:.4}D+00 {:.4}-001", 10.0 * u)), true, 1),
        (lines(|x, u| format!("\"{x}\",\"{u}\"").replace('.', ",")), true, 1),
        (format!(",x,u\n{}", lines(|x, u| format!("{},{x},{u}", (5.0 * x).round()))), true, 1),
        (format!("# x exact numerical initial\n{}", lines(|x, u| format!("{x} 7 {u} 8"))), true, 1),
        (format!("x t=0 t=0.5\n{}", lines(|x, u| format!("{x} 7 {u}"))), true, 2),
        (format!("# t = 0\n{pairs}\n\n# t = 0.5\n{pairs}"), true, 2),
        (format!("0 .2 .4 .6 .8 1\n{}1 .75 -.125 .5 0 .25", "3 1 4 1 5 9\n".repeat(7)), true, 8),
        (format!("mesh,t,x,u,exact\n{}{}", own(0.1, 2.0), own(0.3, 1.0)), true, 2),
    ] {
        let (table, readings) = understood(&text, &["u"], 3);
        assert_eq!(readings.len(), 1, "{text}");
        assert_eq!(result(&table, &readings[0]), (has_x.then(|| X.into()), U.into()), "{text}");
        assert_eq!(readings[0].levels.len(), times, "{text}");
    }
}

#[test]
fn what_is_ambiguous_has_a_reading_for_each_meaning() {
    let labels = |text: &str, variables: &[&str]| -> Vec<String> {
        understood(text, variables, 5).1.into_iter().map(|reading| reading.label).collect()
    };
    let three = lines(|x, u| format!("{x} {u} 2"));
    assert_eq!(labels(&three, &["u"]), ["u is columns 2, 3, at 2 times", "u is column 2", "u is column 3"]);
    assert_eq!(labels(&three, &["h", "v"]), ["h, v are columns 2, 3", "h, momentum are columns 2, 3"]);
    assert_eq!(labels(&format!("x hu h\n{three}"), &["h", "v"]), ["h, momentum are columns 3, 2"]);
    let own = ["uniform", "adaptive"].map(|mesh| lines(|x, u| format!("{mesh},0.3,{x},{u},1"))).concat();
    let runs = labels(&format!("mesh,t,x,u,exact\n{own}"), &["u"]);
    assert_eq!(runs, ["u is column 4 (“u”), for “uniform”", "u is column 4 (“u”), for “adaptive”"]);
}

#[test]
fn a_typed_system_is_found_by_its_names_in_the_pages_file() {
    let rows = lines(|x, u| format!("uniform,0.3,{x},{u},,1,{u},2"));
    for (headings, variables) in
        [("v,field_u", ["v", "u"]), ("h,field_run", ["h", "run"]), ("h,berries", ["h", "berries"])]
    {
        let (_, readings) =
            understood(&format!("mesh,t,x,u,exact,reference,{headings}\n{rows}"), &variables, 5);
        let expected = format!("{} are columns 7, 8", variables.join(", "));
        assert!(readings[0].label.starts_with(&expected), "{}", readings[0].label);
    }
}

#[test]
fn dropped_zeros_do_not_widen_the_tolerance() {
    for (text, expected) in [
        ("1\n0\n0.123456\n12.3456\n1.5e-7", [5e-6, 5e-9, 5e-7, 5e-5, 5e-9]),
        ("1.000\n0.000\n0.012\n12.345\n-0.500", [5e-4; 5]),
    ] {
        let (table, readings) = understood(text, &["u"], 5);
        let tolerances = readings[0].levels[0].fields[0].1.tolerances(&table);
        assert!(tolerances.iter().zip(expected).all(|(a, b)| (a / b - 1.0).abs() < 1e-9), "{tolerances:?}");
    }
}

#[test]
fn nan_and_infinity_are_read_as_each_language_writes_them() {
    let table = read("0.5\nnan\n-nan(ind)\nNaN\n#NUM!\n-1.#IND00\n+Infinity\n-inf\n1.#INF00").unwrap();
    assert_eq!(
        format!("{:?}", Vec::from_iter(table.values())),
        "[0.5, NaN, NaN, NaN, NaN, NaN, inf, -inf, inf]"
    );
}

#[test]
fn what_cannot_be_read_is_named_with_its_line() {
    for (text, start) in [
        ("0 1.0\n0.1 1.o\n0.2 1", "Line 2: “1.o” is not"),
        ("0 1.o\n0.1 1.0\n0.2 1", "Line 1: “1.o” is not"),
        ("x,u\nn/a,1.0\n0.1,1.0", "Line 2: “n/a” is not"),
        ("1.0\n******\n2.0", "Line 2: “******” is not"),
        ("x u\r\n0 1\r\n\r\n0.5\r\n", "Line 4 has a row of 1"),
        ("u\narray([0.1, 0.2, ..., 0.9])", "Line 2: “...” stands"),
        ("[0.1 0.2\n0.3", "Line 1: the bracket"),
        ("0.5;1\n0.6;1,234.5", "Line 2: a comma"),
        ("no numbers here", "Line 1: the text ends"),
    ] {
        let message = read(text).unwrap_err().to_string();
        assert!(message.starts_with(start), "{message}");
    }
    assert_eq!(decode(&vec![b'1'; MAX_BYTES + 1]), Err(Error::TooLarge));
    assert_eq!(decode(b"\x93NUMPY\x01\x00"), Err(Error::NotText));
    assert_eq!(decode(b"\xff\xfe1\0.\x005\0").unwrap(), "\u{feff}1.5");
}

/// Any values, in any mix of the ways in which a file can differ.
fn saved(random: &mut Rng, x: &[f64], u: &[f64]) -> String {
    let delimiter = random.choice([" ", "   ", "\t", ",", ", ", ";", " | "]).unwrap();
    let mark = if delimiter != "," && random.bool() { "," } else { "." };
    let end = random.choice(["\n", "\r\n", "\r", " \n"]).unwrap();
    let is_scientific = random.bool();
    let write =
        |value: f64| if is_scientific { format!("{value:E}") } else { value.to_string() }.replace('.', mark);
    let mut text = String::from(random.choice(["", "\u{feff}"]).unwrap());
    for title in ["1D advection, by upwind", "# run 2", "", &format!("x{delimiter}u")] {
        if random.bool() {
            text += &format!("{title}{end}");
        }
    }
    for (&x, &u) in x.iter().zip(u) {
        text += &format!("{}{delimiter}{}{end}", write(x), write(u));
        if random.u8(..10) == 0 {
            text += &format!("{}{end}", random.choice(["", delimiter]).unwrap());
        }
    }
    text
}

#[test]
fn any_numbers_survive_any_way_of_saving_and_of_slicing() {
    for mut random in (0..500).map(Rng::with_seed) {
        let cells = random.usize(5..60);
        let x: Vec<f64> = (0..=cells).map(|i| i as f64 / cells as f64).collect();
        let u: Vec<f64> = x.iter().map(|_| (random.f64() - 0.5) * 10f64.powi(random.i32(-9..9))).collect();
        let text = saved(&mut random, &x, &u);
        let (table, readings) = understood(&text, &["u"], cells);
        assert_eq!(readings.len(), 1, "{text}");
        assert_eq!(result(&table, &readings[0]), (Some(x), u), "{text}");

        let mut reader = Reader::new(text.as_str().into());
        let sliced = std::iter::repeat_with(|| reader.work(random.usize(..40)).unwrap()).flatten().next();
        assert!(sliced.unwrap().values().eq(table.values()), "{text}");
    }
}
