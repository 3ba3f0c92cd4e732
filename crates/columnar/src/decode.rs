//! Arrow arrays of every type, narrowed to the few kinds of [`Values`].

use std::borrow::Cow;
use std::fmt::Display;

use polars_arrow::array::{
    Array, BinaryViewArray, BooleanArray, FixedSizeBinaryArray, PrimitiveArray, Utf8ViewArray,
};
use polars_arrow::datatypes::ArrowDataType as Type;
use polars_arrow::types::{NativeType, i256};
use polars_utils::float16::pf16;
use uuid::Uuid;

use crate::clock::Clock;
use crate::column::{Column, Texts, Values};
use crate::error::Error;
use crate::messages::Damage;
use crate::pages::Allowance;

/// What a column of this type is read as, with no row.
pub(crate) fn kind(dtype: &Type) -> Values {
    match dtype {
        Type::Float16
        | Type::Float32
        | Type::Float64
        | Type::Decimal(..)
        | Type::Decimal256(..) => Values::Float(Vec::new()),
        Type::Int8 | Type::Int16 | Type::Int32 | Type::Int64 => Values::Integer(Vec::new()),
        Type::UInt8 | Type::UInt16 | Type::UInt32 | Type::UInt64 => Values::Integer(Vec::new()),
        Type::Int128 | Type::UInt128 => Values::Integer(Vec::new()),
        Type::Utf8View | Type::BinaryView | Type::FixedSizeBinary(_) => {
            Values::Text(Texts::default())
        }
        Type::Boolean => Values::Boolean(Vec::new()),
        Type::Date32 | Type::Timestamp(..) => Values::Date(Vec::new()),
        _ => Values::Other(0),
    }
}

/// An array whose type has a [`kind`].
pub(crate) fn column(
    name: &str,
    array: &dyn Array,
    allowance: &mut Allowance<'_>,
) -> Result<Column, Error> {
    let values = match array.dtype() {
        Type::Float64 => Values::Float(each(array, |value: f64| value)?),
        Type::Float32 => Values::Float(each(array, as_printed)?),
        Type::Float16 => Values::Float(each(array, half_as_printed)?),
        Type::Decimal(_, scale) => Values::Float(each(array, |digits| decimal(digits, *scale))?),
        Type::Decimal256(_, scale) => {
            Values::Float(each(array, |digits: i256| scaled(digits, *scale))?)
        }
        Type::Int8 => Values::Integer(each::<i8, _>(array, i64::from)?),
        Type::Int16 => Values::Integer(each::<i16, _>(array, i64::from)?),
        Type::Int32 => Values::Integer(each::<i32, _>(array, i64::from)?),
        Type::Int64 => Values::Integer(each::<i64, _>(array, i64::from)?),
        Type::UInt8 => Values::Integer(each::<u8, _>(array, i64::from)?),
        Type::UInt16 => Values::Integer(each::<u16, _>(array, i64::from)?),
        Type::UInt32 => Values::Integer(each::<u32, _>(array, i64::from)?),
        Type::UInt64 => wide::<u64>(array)?,
        Type::Int128 => wide::<i128>(array)?,
        Type::UInt128 => wide::<u128>(array)?,
        Type::Date32 => Values::Date(each(array, |days: i32| days)?),
        Type::Timestamp(unit, zone) => {
            let clock = Clock::new(*unit, zone.as_deref());
            Values::Date(each(array, |stamp| clock.day(stamp))?)
        }
        Type::Boolean => Values::Boolean(
            cast::<BooleanArray>(array)?
                .iter()
                .map(|v| v.unwrap_or(false))
                .collect(),
        ),
        Type::Utf8View => texts(allowance, || {
            Ok(cast::<Utf8ViewArray>(array)?
                .iter()
                .map(|v| v.map(str::as_bytes)))
        })?,
        Type::BinaryView => texts(allowance, || Ok(cast::<BinaryViewArray>(array)?.iter()))?,
        Type::FixedSizeBinary(_) => {
            texts(
                allowance,
                || Ok(cast::<FixedSizeBinaryArray>(array)?.iter()),
            )?
        }
        _ => Values::Other(array.len()),
    };
    let present = array
        .validity()
        .map(|validity| validity.iter().collect())
        .unwrap_or_default();
    Ok(Column::new(name, values).with_present(present))
}

/// The first row of an array whose day depends on a time zone that the file does not give.
pub(crate) fn first_guessed_day(array: &dyn Array) -> Option<usize> {
    let Type::Timestamp(unit, zone) = array.dtype() else {
        return None;
    };
    let clock = Clock::new(*unit, zone.as_deref());
    let mut stamps = cast::<PrimitiveArray<i64>>(array).ok()?.iter();
    stamps.position(|stamp| stamp.is_some_and(|stamp| clock.guesses(*stamp)))
}

/// A column of UUIDs, written as usual.
pub(crate) fn uuids(name: &str, array: &dyn Array) -> Result<Column, Error> {
    let written = |bytes: &[u8]| Some(Uuid::from_slice(bytes).ok()?.to_string());
    let cells = cast::<FixedSizeBinaryArray>(array)?.iter();
    Ok(Column::optional_texts(
        name,
        cells.map(|cell| written(cell?)),
    ))
}

fn cast<A: 'static>(array: &dyn Array) -> Result<&A, Error> {
    array
        .as_any()
        .downcast_ref()
        .ok_or_else(|| Damage::ParquetColumnTypeWrong.into())
}

fn each<T: NativeType, V: Default>(
    array: &dyn Array,
    convert: impl Fn(T) -> V,
) -> Result<Vec<V>, Error> {
    let array = cast::<PrimitiveArray<T>>(array)?;
    Ok(match array.validity() {
        None => array
            .values()
            .as_slice()
            .iter()
            .map(|value| convert(*value))
            .collect(),
        Some(_) => array
            .iter()
            .map(|value| value.map(|value| convert(*value)).unwrap_or_default())
            .collect(),
    })
}

fn texts<'a, I>(
    allowance: &mut Allowance<'_>,
    cells: impl Fn() -> Result<I, Error>,
) -> Result<Values, Error>
where
    I: Iterator<Item = Option<&'a [u8]>>,
{
    allowance.take(cells()?.flatten().map(<[u8]>::len).sum())?;
    Ok(Values::Text(
        cells()?
            .map(|cell| text(cell.unwrap_or_default()))
            .collect(),
    ))
}

/// Bytes as text, less the zeros that pad them to a fixed length.
fn text(bytes: &[u8]) -> Cow<'_, str> {
    let padding = bytes.iter().rev().take_while(|byte| **byte == 0).count();
    let bytes = &bytes[..bytes.len() - padding];
    // Escapes keep binary ids apart, which one replacement character for every byte would not.
    str::from_utf8(bytes).map_or_else(|_| bytes.escape_ascii().to_string().into(), Cow::from)
}

/// The decimal that was meant: 0.03, and not 0.029999999329447746.
fn as_printed(value: f32) -> f64 {
    if value.fract() == 0.0 {
        value.into()
    } else {
        value.to_string().parse().unwrap_or(value.into())
    }
}

/// The shortest decimal that a float of 16 bits stands for: 0.03, and not 0.029998779.
fn half_as_printed(value: pf16) -> f64 {
    const MOST_DIGITS: usize = 5;
    let exact = f64::from(value);
    if exact.fract() == 0.0 {
        return exact;
    }
    (0..MOST_DIGITS)
        .filter_map(|decimals| format!("{exact:.decimals$e}").parse().ok())
        .find(|short: &f64| pf16::from(*short) == value)
        .unwrap_or(exact)
}

/// The float nearest to `digits` / 10^`scale`, as the same decimal in a text file would give.
fn decimal(digits: i128, scale: usize) -> f64 {
    const EXACT_POWERS: usize = 22;
    if digits.unsigned_abs() < 1 << f64::MANTISSA_DIGITS && scale <= EXACT_POWERS {
        digits as f64 / 10_u128.pow(scale as u32) as f64
    } else {
        scaled(digits, scale)
    }
}

/// As [`decimal`], more slowly and for any number of digits.
fn scaled(digits: impl Display, scale: usize) -> f64 {
    format!("{digits}e-{scale}").parse().unwrap_or(f64::NAN)
}

/// Numbers beyond 2^63 can only be hashed ids, and are kept whole as text.
fn wide<T: NativeType + Display + TryInto<i64>>(array: &dyn Array) -> Result<Values, Error> {
    let values = each(array, |value: T| value)?;
    Ok(
        match values.iter().map(|value| (*value).try_into()).collect() {
            Ok(narrow) => Values::Integer(narrow),
            Err(_) => Values::Text(values.iter().map(T::to_string).collect()),
        },
    )
}
