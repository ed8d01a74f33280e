//! Settles the field of a table and the value of each entry.

use super::{
    alphabet::Modulus,
    cells::is_usual_name,
    table::{Table, ZERO},
};
use crate::{
    Error, Result,
    algebra::{Field, Matrix},
    error::quote,
    formats::expression::{Expression, includes},
};

const MAX_ENTRY_BYTES: usize = 200;
/// Slips for 0 and 1, and the marks of missing values. They are elements only if the text defines them.
const SUSPECT: [&str; 12] =
    ["o", "l", "i", "n", "na", "nan", "null", "none", "nil", "inf", "missing", "nothing"];

/// What the text around a matrix says of its entries.
#[derive(Default)]
pub struct Notation<'a> {
    /// The field, if the text or the user names it.
    pub field: Option<Field>,
    /// Fields that the field must include.
    pub subfields: Vec<Field>,
    /// The polynomial that a script gives the field.
    pub modulus: Option<Modulus>,
    /// The polynomials that prose mentions. One of another degree than the field is that of another field.
    pub moduli: Vec<Modulus>,
    /// Whether a number is an exponent of the generator, and -1 is zero.
    pub has_exponents: bool,
    /// Names, and the expressions that they were given. `None` is the generator.
    pub definitions: Vec<(&'a str, Option<&'a str>)>,
    /// The algebra system for which the text is written. There an integer is a multiple of 1.
    pub system: Option<&'static str>,
}

/// What the entries show of their field.
#[derive(Default)]
struct Evidence<'a> {
    largest_integer: u64,
    largest_exponent: i64,
    /// Whether elements are written as polynomials in the generator, and not as its powers.
    has_sums: bool,
    subfields: Vec<usize>,
    /// The names that the text does not define, each with the first symbol that has it and its spread over columns.
    names: Vec<(&'a str, usize, usize)>,
    has_generator: bool,
}

/// The matrix of a table, and whether its field had to be inferred from the entries.
pub fn evaluate(table: &Table, notation: &Notation, remarks: &mut Vec<String>) -> Result<(Matrix, bool)> {
    let spreads = table.spreads();
    let reader = Reader { table, notation };
    let used = (0..spreads.len()).filter(|&symbol| spreads[symbol] > 0);
    let entries: Vec<(usize, Expression)> =
        used.map(|symbol| Ok((symbol, reader.parse(symbol)?))).collect::<Result<_>>()?;
    table.columns()?;

    let mut evidence = Evidence::default();
    for (symbol, entry) in &entries {
        let weight = if matches!(entry, Expression::Name(_)) { spreads[*symbol] } else { 2 };
        evidence.gather(entry, notation, (*symbol, weight), 0);
    }
    reader.check_names(&evidence)?;
    let field = match notation.field {
        Some(field) => field,
        None => reader.infer(&evidence, &entries)?,
    };
    let generator = reader.generator(field, &evidence, remarks)?;
    let mut values = vec![0; spreads.len()];
    for (symbol, entry) in &entries {
        if notation.has_exponents && *symbol != usize::from(ZERO) {
            values[*symbol] = match entry {
                Expression::Negative(one) if **one == Expression::Integer(1) => 0,
                Expression::Integer(exponent) => {
                    field.power(generator, (exponent % (field.order() as u64 - 1)) as usize)
                }
                _ => return Err(reader.refuse(*symbol, "entry ", "is not an exponent, or -1 for zero")),
            };
            continue;
        }
        values[*symbol] = reader.value(entry, field, generator, &evidence).map_err(|cause| {
            reader.refuse(*symbol, "entry ", &format!("is not in {field}{}", cause.message))
        })?;
    }
    if let Some(system) = notation.system.filter(|_| evidence.largest_integer >= field.order() as u64) {
        remarks.push(format!("Integers were reduced modulo {}, as {system} does.", field.characteristic()));
    }
    Ok((
        table.matrix(field, &values)?,
        notation.field.is_none() && notation.subfields.is_empty() && evidence.subfields.is_empty(),
    ))
}

impl<'a> Evidence<'a> {
    fn gather(
        &mut self,
        entry: &Expression<'a>,
        notation: &Notation<'a>,
        place: (usize, usize),
        depth: usize,
    ) {
        entry.visit(&mut |part| match part {
            Expression::Integer(number) => self.largest_integer = self.largest_integer.max(*number),
            Expression::Power(_, exponent) => self.largest_exponent = self.largest_exponent.max(*exponent),
            Expression::Sum(_) | Expression::Product(_) => self.has_sums = true,
            Expression::Root(order) => self.subfields.push(*order),
            Expression::Name(name) => match notation.definition(name) {
                Some(Some(text)) if depth < 2 => {
                    Expression::parse(text).inspect(|part| self.gather(part, notation, place, depth + 1));
                }
                Some(_) => self.has_generator = true,
                None => {
                    self.has_generator = true;
                    match self.names.iter().position(|(known, ..)| known == name) {
                        Some(index) => self.names[index].2 += place.1,
                        None if self.names.len() < 3 => self.names.push((name, place.0, place.1)),
                        None => {}
                    }
                }
            },
            Expression::Conjugate(_) | Expression::Negative(_) => {}
        });
    }

    /// Whether the entries use the letters a and b for the two elements of GF(4) outside GF(2).
    fn has_letters(&self) -> bool {
        matches!(self.names[..], [("a", ..), ("b", ..)] | [("b", ..), ("a", ..)])
            && self.largest_exponent == 0
            && self.largest_integer < 2
            && !self.has_sums
    }

    fn fits(&self, field: Field) -> bool {
        let (q, p, m) = (field.order() as u64, field.characteristic() as u64, field.degree() as i64);
        if !self.has_generator {
            return self.largest_integer < if self.subfields.is_empty() { q } else { p };
        }
        // Sage's name for the generator of GF(p^m) is zm.
        let named = |name: &str| name.strip_prefix('z')?.trim_matches(['_', '{', '}']).parse().ok();
        let degree: Option<i64> = self.names.first().and_then(|(name, ..)| named(name));
        let exponents = if self.has_sums { m } else { q as i64 - 1 };
        m > 1 && degree.unwrap_or(m) == m && self.largest_integer < p && self.largest_exponent < exponents
    }
}

impl<'a> Notation<'a> {
    fn definition(&self, name: &str) -> Option<Option<&'a str>> {
        self.definitions.iter().rev().find(|(defined, _)| *defined == name).map(|(_, value)| *value)
    }
}

struct Reader<'t, 'a> {
    table: &'t Table<'a>,
    notation: &'t Notation<'a>,
}

impl<'a> Reader<'_, 'a> {
    fn refuse(&self, symbol: usize, noun: &str, cause: &str) -> Error {
        let (text, row) = (self.table.symbols[symbol].text, self.table.first_row_with(symbol));
        let is_plain =
            !noun.is_empty() && text.len() <= 20 && text.bytes().all(|byte| b"-0123456789".contains(&byte));
        let shown = if is_plain { text.into() } else { quote(text) };
        Error::new(format!("{noun}{shown} in row {row} {cause}")).at(self.table.symbols[symbol].span.clone())
    }

    fn parse(&self, symbol: usize) -> Result<Expression<'a>> {
        let entry = &self.table.symbols[symbol];
        if entry.text.is_empty() {
            let row = self.table.first_row_with(symbol);
            return Err(Error::new(format!("row {row} has an empty entry")).at(entry.span.clone()));
        }
        (entry.text.len() <= MAX_ENTRY_BYTES)
            .then(|| Expression::parse(entry.text))
            .flatten()
            .ok_or_else(|| self.refuse(symbol, "", "is not a number or a field element"))
    }

    /// A name that nothing defines is the generator, unless it is more likely a slip.
    fn check_names(&self, evidence: &Evidence) -> Result<()> {
        let degree = self.notation.field.map(Field::degree);
        for &(name, symbol, spread) in &evidence.names {
            let is_suspect = SUSPECT.contains(&name.to_lowercase().as_str()) && !evidence.has_sums;
            let is_likely = is_usual_name(name) || degree.is_some() || spread > 1 || evidence.has_letters();
            if is_suspect || !is_likely || degree == Some(1) && !is_usual_name(name) {
                return Err(self.refuse(symbol, "", "is not a number or a field element"));
            }
        }
        let declared = self.notation.definitions.iter().find(|(_, value)| value.is_none());
        match (&evidence.names[..], declared) {
            ([(first, ..), (_, symbol, _), ..], _) if !evidence.has_letters() => Err(self.refuse(
                *symbol,
                "",
                &format!("is a second name beside {}: write it as a power of that", quote(first)),
            )),
            ([(name, symbol, _), ..], Some((generator, _))) if !name.ends_with(".1") => Err(self.refuse(
                *symbol,
                "",
                &format!("is not defined: the generator is {}", quote(generator)),
            )),
            _ => Ok(()),
        }
    }

    fn infer(&self, evidence: &Evidence, entries: &[(usize, Expression)]) -> Result<Field> {
        let subfields = evidence.subfields.iter().filter_map(|&order| Field::new(order).ok());
        let mut subfields: Vec<Field> = subfields.chain(self.notation.subfields.iter().copied()).collect();
        subfields.sort_by_key(|field| field.order());
        subfields.dedup();
        let signed = entries.iter().find(|(_, entry)| matches!(entry, Expression::Negative(_)));
        if let Some((symbol, _)) = signed.filter(|_| subfields.is_empty()) {
            return Err(self.refuse(
                *symbol,
                "entry ",
                "is negative, which does not show the field: choose q",
            ));
        }
        let mut fields = (2..=Field::MAX_ORDER).filter_map(|q| Field::new(q).ok());
        let found = match subfields[..] {
            [] => {
                let is_defined = |&field: &Field| {
                    (evidence.has_generator || field.characteristic() == 2 && evidence.largest_integer > 1)
                        && self.modulus(field).is_some_and(|modulus| modulus.root(field).is_ok())
                };
                let mut fitting = fields.filter(|&field| evidence.fits(field));
                // To try every field takes far longer than to read a small matrix.
                let has_modulus = self.notation.modulus.is_some() || !self.notation.moduli.is_empty();
                has_modulus.then(|| fitting.clone().find(is_defined)).flatten().or_else(|| fitting.next())
            }
            [.., largest] => {
                fields.find(|&field| subfields.iter().all(|&small| includes(field, small))).or(Some(largest))
            }
        };
        found.ok_or_else(|| {
            let size = |(_, entry): &&(usize, Expression)| match entry {
                Expression::Integer(number) => *number,
                _ => Field::MAX_ORDER as u64 - 1,
            };
            let symbol = entries.iter().rev().max_by_key(size).map_or(0, |(symbol, _)| *symbol);
            self.refuse(symbol, "entry ", "is not in any field up to GF(256) that has the other entries")
        })
    }

    fn modulus(&self, field: Field) -> Option<&Modulus> {
        let fits = |modulus: &&Modulus| modulus.degree().is_none_or(|degree| degree == field.degree());
        let modulus = || self.notation.modulus.as_ref().or_else(|| self.notation.moduli.iter().find(fits));
        (field.degree() > 1).then(modulus).flatten()
    }

    /// The element for which the generator's name stands: w, or a root of the text's own polynomial.
    fn generator(&self, field: Field, evidence: &Evidence, remarks: &mut Vec<String>) -> Result<u8> {
        let w = field.primitive_power(1);
        let has_numbers = field.degree() > 1 && evidence.largest_integer >= field.characteristic() as u64;
        match (self.modulus(field), evidence.names.first()) {
            (Some(modulus), _) => {
                let root = modulus.root(field)?;
                if root != w {
                    let from = quote(&modulus.text);
                    remarks.push(format!(
                        "The entries were converted from a root of {from} to that of the Conway polynomial."
                    ));
                }
                return Ok(root);
            }
            _ if evidence.has_letters() => remarks.push("The letters a and b were read as w and w².".into()),
            _ if field.order() <= 4 => {}
            (_, Some((name, ..))) => {
                remarks.push(format!(
                    "{} was read as the root of the Conway polynomial of {field}.",
                    quote(name)
                ));
            }
            _ if has_numbers && !self.notation.has_exponents => {
                remarks.push(format!(
                    "The numbers were read as polynomials in the root of the Conway polynomial of {field}."
                ));
            }
            _ => {}
        }
        Ok(w)
    }

    /// A refusal is the end of a sentence that says that the entry is not in the field.
    fn value(&self, entry: &Expression, field: Field, generator: u8, evidence: &Evidence) -> Result<u8> {
        let (q, p) = (field.order() as u64, field.characteristic() as u64);
        match (entry, self.notation.system) {
            (Expression::Negative(part), _) => Ok(field.neg(self.value(part, field, generator, evidence)?)),
            (&Expression::Integer(number), Some(system)) if number >= p && q > p => Err(Error::new(format!(
                " as it stands: {system} would reduce it modulo {p}, so write it with the generator"
            ))),
            (&Expression::Integer(number), None) if number >= q => {
                Err(Error::new(format!(", whose elements are 0 to {}", q - 1)))
            }
            (&Expression::Integer(number), None) if number >= p && evidence.has_generator => {
                Err(Error::new(", whose other entries are written with the generator"))
            }
            (&Expression::Integer(number), None) => {
                let digits = (0..field.degree() as u32).rev().map(|i| (number / p.pow(i) % p) as u8);
                Ok(digits.fold(0, |sum, digit| field.add(field.mul(sum, generator), digit)))
            }
            (Expression::Name("b"), _) if evidence.has_letters() && q == 4 => Ok(3),
            (Expression::Name("b"), _) if evidence.has_letters() => {
                Err(Error::new(": a and b are letters for GF(4)"))
            }
            _ => (entry.value(field, &|name| self.named(name, field, generator, 0)))
                .map_err(|cause| Error::new(format!(": {cause}"))),
        }
    }

    fn named(&self, name: &str, field: Field, generator: u8, depth: usize) -> Result<u8> {
        match self.notation.definition(name).flatten() {
            None if field.degree() == 1 => {
                Err(Error::new("the elements of a prime field are written as numbers"))
            }
            None => Ok(generator),
            Some(text) => (Expression::parse(text).filter(|_| depth < 2))
                .ok_or_else(|| Error::new(format!("its definition {} cannot be read", quote(text))))?
                .value(field, &|name| self.named(name, field, generator, depth + 1)),
        }
    }
}
