//! Arrow arrays of every type, narrowed to the few kinds of [`Values`].

use polars_arrow::array::{Array, BinaryViewArray, BooleanArray, PrimitiveArray, Utf8ViewArray};
use polars_arrow::datatypes::{ArrowDataType as Type, TimeUnit};
use polars_arrow::types::NativeType;

use crate::column::{Column, Texts, Values};
use crate::error::Error;
use crate::messages::Damage;

/// The most text that one column of one row group may unpack to, in bytes.
const MOST_TEXT: usize = 1 << 29;

/// What a column of this type is read as, with no row.
pub(crate) fn kind(dtype: &Type) -> Values {
    match dtype {
        Type::Float16 | Type::Float32 | Type::Float64 | Type::Decimal(..) => {
            Values::Float(Vec::new())
        }
        Type::Int8 | Type::Int16 | Type::Int32 | Type::Int64 => Values::Integer(Vec::new()),
        Type::UInt8 | Type::UInt16 | Type::UInt32 | Type::UInt64 => Values::Integer(Vec::new()),
        Type::Utf8View | Type::BinaryView => Values::Text(Texts::default()),
        Type::Boolean => Values::Boolean(Vec::new()),
        Type::Date32 | Type::Timestamp(..) => Values::Date(Vec::new()),
        _ => Values::Other(0),
    }
}

/// An array whose type has a [`kind`].
pub(crate) fn column(name: &str, array: &dyn Array) -> Result<Column, Error> {
    let values = match array.dtype() {
        Type::Float64 => Values::Float(each(array, |value: f64| value)?),
        Type::Float32 => Values::Float(each(array, as_printed)?),
        Type::Float16 => Values::Float(each(array, |value: polars_utils::float16::pf16| {
            f64::from(value)
        })?),
        Type::Decimal(_, scale) => Values::Float(each(array, |digits| decimal(digits, *scale))?),
        Type::Int8 => Values::Integer(each::<i8, _>(array, i64::from)?),
        Type::Int16 => Values::Integer(each::<i16, _>(array, i64::from)?),
        Type::Int32 => Values::Integer(each::<i32, _>(array, i64::from)?),
        Type::Int64 => Values::Integer(each::<i64, _>(array, i64::from)?),
        Type::UInt8 => Values::Integer(each::<u8, _>(array, i64::from)?),
        Type::UInt16 => Values::Integer(each::<u16, _>(array, i64::from)?),
        Type::UInt32 => Values::Integer(each::<u32, _>(array, i64::from)?),
        Type::UInt64 => unsigned(each(array, |value: u64| value)?),
        Type::Date32 => Values::Date(each(array, |days: i32| days)?),
        Type::Timestamp(unit, zone) => {
            Values::Date(each(array, |time| day(time, *unit, zone.is_some()))?)
        }
        Type::Boolean => Values::Boolean(
            cast::<BooleanArray>(array)?
                .iter()
                .map(|v| v.unwrap_or(false))
                .collect(),
        ),
        Type::Utf8View => texts(name, || {
            Ok(cast::<Utf8ViewArray>(array)?
                .iter()
                .map(|v| v.map(str::as_bytes)))
        })?,
        Type::BinaryView => texts(name, || Ok(cast::<BinaryViewArray>(array)?.iter()))?,
        _ => Values::Other(array.len()),
    };
    let present = array
        .validity()
        .map(|validity| validity.iter().collect())
        .unwrap_or_default();
    Ok(Column::new(name, values).with_present(present))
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

fn texts<'a, I>(name: &str, cells: impl Fn() -> Result<I, Error>) -> Result<Values, Error>
where
    I: Iterator<Item = Option<&'a [u8]>>,
{
    if cells()?.flatten().map(<[u8]>::len).sum::<usize>() > MOST_TEXT {
        return Err(Error::TooLarge(name.to_owned()));
    }
    Ok(Values::Text(
        cells()?
            .map(|cell| String::from_utf8_lossy(cell.unwrap_or_default()))
            .collect(),
    ))
}

/// The decimal that was meant: 0.03, and not 0.029999999329447746.
fn as_printed(value: f32) -> f64 {
    if value.fract() == 0.0 {
        value.into()
    } else {
        value.to_string().parse().unwrap_or(value.into())
    }
}

/// The float nearest to `digits` / 10^`scale`, as the same decimal in a text file would give.
fn decimal(digits: i128, scale: usize) -> f64 {
    const EXACT_POWERS: usize = 22;
    if digits.unsigned_abs() < 1 << f64::MANTISSA_DIGITS && scale <= EXACT_POWERS {
        digits as f64 / 10_u128.pow(scale as u32) as f64
    } else {
        format!("{digits}e-{scale}").parse().unwrap_or(f64::NAN)
    }
}

/// Numbers beyond 2^63 can only be hashed ids, and are kept whole as text.
fn unsigned(values: Vec<u64>) -> Values {
    match values.iter().map(|value| i64::try_from(*value)).collect() {
        Ok(signed) => Values::Integer(signed),
        Err(_) => Values::Text(values.iter().map(u64::to_string).collect()),
    }
}

/// A time stamp's day. One with a time zone is stored in UTC, so a local midnight lies up to 12 hours either side.
fn day(time: i64, unit: TimeUnit, zoned: bool) -> i32 {
    let second = match unit {
        TimeUnit::Second => 1,
        TimeUnit::Millisecond => 1_000,
        TimeUnit::Microsecond => 1_000_000,
        TimeUnit::Nanosecond => 1_000_000_000,
    };
    let seconds = time
        .div_euclid(second)
        .saturating_add(if zoned { 43_199 } else { 0 });
    seconds
        .div_euclid(86_400)
        .clamp(i32::MIN.into(), i32::MAX.into()) as i32
}
