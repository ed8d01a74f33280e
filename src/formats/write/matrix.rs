//! Matrices for people and for other programs. Each text says enough to read back to the same code.

use super::sparse;
use crate::{
    algebra::{Field, Matrix, Subspace, Vector},
    formats::Role,
};

/// A form in which a matrix can be written.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Format {
    /// One line for each row: digits side by side up to GF(9), numbers with spaces between them beyond.
    Digits,
    /// Numbers with commas between them.
    Csv,
    /// An object with the field, the sizes and the rows.
    Json,
    /// A script that defines the matrix and the code `C`.
    Magma,
    /// The same for GAP with GUAVA.
    Gap,
    /// The same for Sage.
    Sage,
    /// A script that defines `q` and an array of the elements' numbers.
    Numpy,
    /// An `array` environment for mathematics mode.
    Latex,
    /// MacKay's lists of nonzero entries.
    Alist,
    /// The coordinate form of Matrix Market.
    Market,
}

impl Format {
    /// Every form.
    pub const ALL: [Self; 10] = [
        Self::Digits,
        Self::Csv,
        Self::Json,
        Self::Magma,
        Self::Gap,
        Self::Sage,
        Self::Numpy,
        Self::Latex,
        Self::Alist,
        Self::Market,
    ];

    /// The name, the label and the file extension.
    fn names(self) -> [&'static str; 3] {
        match self {
            Self::Digits => ["digits", "Digits", "txt"],
            Self::Csv => ["csv", "CSV", "csv"],
            Self::Json => ["json", "JSON", "json"],
            Self::Magma => ["magma", "Magma", "m"],
            Self::Gap => ["gap", "GAP", "g"],
            Self::Sage => ["sage", "Sage", "sage"],
            Self::Numpy => ["numpy", "NumPy", "py"],
            Self::Latex => ["latex", "LaTeX", "tex"],
            Self::Alist => ["alist", "alist", "alist"],
            Self::Market => ["mtx", "Matrix Market", "mtx"],
        }
    }

    pub(super) fn name(self) -> &'static str {
        self.names()[0]
    }

    pub(super) fn label(self) -> &'static str {
        self.names()[1]
    }

    pub(super) fn extension(self) -> &'static str {
        self.names()[2]
    }

    /// The matrix that other programs expect in this form.
    pub(super) fn usual_role(self) -> Role {
        if self == Self::Alist { Role::Check } else { Role::Generator }
    }

    /// Writes a matrix in its role. One without rows is written as a zero row, which keeps its length.
    pub fn write_as(self, matrix: &Matrix, role: Role) -> String {
        let (field, n) = (matrix.field(), matrix.columns());
        if matrix.rows().is_empty() {
            return self.write_as(&Matrix::new(field, n, [Vector::zero(field, n)]), role);
        }
        let (q, rows, is_prime) = (field.order(), matrix.rows().len(), field.degree() == 1);
        let title = format!("{role} matrix over {field}");
        let pick = |generator: &'static str, check| if role == Role::Generator { generator } else { check };
        let name = pick("G", "H");
        let (numbers, powers) = (|| numbers(field), || powers(field, "w", ["^", ""]));
        let lists = |elements: &[String]| joined(matrix, elements, ", ", ["  [", "]"], ",\n");
        // Bare rows stay bare where they leave no doubt.
        let is_evident = || {
            let largest = matrix.rows().iter().flat_map(Vector::entries).max().unwrap_or(0);
            // In a single column, 12 would read back as two digits.
            role == Role::Generator && Field::smallest_with(largest) == field && (n > 1 || largest < 10)
        };
        let comment = || if is_evident() { String::new() } else { format!("# {title}\n") };
        match self {
            Self::Digits => comment() + &write_rows(matrix),
            Self::Csv => comment() + &joined(matrix, &numbers(), ",", ["", "\n"], ""),
            Self::Json => {
                let rows = joined(matrix, &numbers(), ",", ["    [", "]"], ",\n");
                format!("{{\n  \"q\": {q},\n  \"n\": {n},\n  \"{role}\": [\n{rows}\n  ]\n}}\n")
            }
            Self::Magma => format!(
                "F{} := {field};\n{name} := Matrix(F, {rows}, {n}, [\n{}\n]);\nC := {};\n",
                if is_prime { "" } else { "<w>" },
                joined(matrix, &powers(), ", ", ["  ", ""], ",\n"),
                pick("LinearCode(G)", "Dual(LinearCode(H))"),
            ),
            Self::Gap => {
                let defined = |name: &str, matrix: &Matrix| {
                    format!(
                        "{name} := One(F) * [\n{}\n];;\n",
                        joined(matrix, &powers(), ", ", ["  [", "]"], ",\n")
                    )
                };
                let mut text = format!("LoadPackage(\"guava\");;\nF := {field};;\n");
                text.extend((!is_prime).then(|| format!("w := Z({q});;\n")));
                text += &defined(name, matrix);
                // GUAVA refuses a zero matrix, so the identity serves in the other role. It also miscounts the words
                // of a whole space that is given by a generator matrix.
                let whole = "DualCode(CheckMatCode(G, F))";
                let code = if matrix.rows().iter().all(Vector::is_zero) {
                    text += &defined(pick("H", "G"), Subspace::full(field, n).basis());
                    pick("CheckMatCode(H, F)", whole)
                } else if role == Role::Generator && rows >= n && matrix.rank() == n {
                    whole
                } else {
                    pick("GeneratorMatCode(G, F)", "CheckMatCode(H, F)")
                };
                format!("{text}C := {code};\n")
            }
            Self::Sage => format!(
                "F{} = {field}\n{name} = matrix(F, [\n{}\n])\nC = {}\n",
                if is_prime { "" } else { ".<w>" },
                lists(&powers()),
                pick("LinearCode(G)", "codes.from_parity_check_matrix(H)"),
            ),
            Self::Numpy => format!(
                "import numpy as np\n\nq = {q}{}\n{name} = np.array([\n{}\n])\n",
                if is_prime {
                    ""
                } else {
                    "  # An entry's digits in base p are its coefficients in the root of the Conway polynomial."
                },
                lists(&numbers()),
            ),
            // Unlike pmatrix, an array takes more than ten columns.
            Self::Latex => format!(
                "% {title}\n{name} = \\left(\\begin{{array}}{{*{{{n}}}{{c}}}}\n{}\n\\end{{array}}\\right)\n",
                joined(matrix, &self::powers(field, "\\omega", ["^{", "}"]), " & ", ["", ""], " \\\\\n"),
            ),
            // The note comes last, where a program that counts the numbers does not look.
            Self::Alist => sparse::alist(matrix) + pick("# generator matrix\n", ""),
            Self::Market => sparse::market(matrix, &title),
        }
    }
}

/// One line for each row, as a recipe's string holds them. A matrix without rows is written as one zero row.
pub fn write_rows(matrix: &Matrix) -> String {
    let (field, n) = (matrix.field(), matrix.columns());
    if matrix.rows().is_empty() {
        return write_rows(&Matrix::new(field, n, [Vector::zero(field, n)]));
    }
    match field.order() {
        // Every pasted matrix is written out like this for its recipe, and `joined` is several times as slow.
        ..10 => {
            let mut text = Vec::with_capacity(matrix.rows().len() * (n + 1));
            for row in matrix.rows() {
                text.extend(row.entries().map(|entry| b'0' + entry));
                text.push(b'\n');
            }
            String::from_utf8(text).expect("digits are ASCII")
        }
        // A lone number would read back as digits.
        _ => joined(matrix, &numbers(field), " ", ["", if n == 1 { ",\n" } else { "\n" }], ""),
    }
}

fn numbers(field: Field) -> Vec<String> {
    field.elements().map(|element| element.to_string()).collect()
}

/// The names of the elements: numbers in the prime field, and powers of `generator` outside it.
pub(super) fn powers(field: Field, generator: &str, [open, close]: [&str; 2]) -> Vec<String> {
    let mut names = numbers(field);
    for exponent in 1..field.order() - 1 {
        let element = usize::from(field.primitive_power(exponent));
        if element >= field.characteristic() {
            names[element] =
                if exponent == 1 { generator.into() } else { format!("{generator}{open}{exponent}{close}") };
        }
    }
    names
}

/// The rows, each between two `ends`, with one separator between entries and another between rows.
pub(super) fn joined(
    matrix: &Matrix,
    elements: &[String],
    in_row: &str,
    ends: [&str; 2],
    between: &str,
) -> String {
    let mut text = String::new();
    for (index, row) in matrix.rows().iter().enumerate() {
        text.extend([if index == 0 { "" } else { between }, ends[0]]);
        for (position, entry) in row.entries().enumerate() {
            text.extend([if position == 0 { "" } else { in_row }, &elements[usize::from(entry)]]);
        }
        text += ends[1];
    }
    text
}
