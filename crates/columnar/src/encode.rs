//! One column of one row group, as a Parquet page in the plain encoding.

use std::ops::Range;

use polars_parquet::parquet::CowBuffer;
use polars_parquet::parquet::page::{DataPage, DataPageHeader, DataPageHeaderV1};
use polars_parquet::parquet::schema::Repetition;
use polars_parquet::read::{ParquetType, PhysicalType, PrimitiveConvertedType, PrimitiveLogicalType};
use polars_parquet::write::{CompressedPage, CompressionOptions, Descriptor, Encoding, Page, compress};

use crate::{Column, Error, Values};

/// The column's entry in the schema. Every column is optional, since a later row group may have an empty cell.
pub(crate) fn field(column: &Column) -> Result<ParquetType, Error> {
    let (physical, converted, logical) = match column.values {
        Values::Float(_) => (PhysicalType::Double, None, None),
        Values::Integer(_) => (PhysicalType::Int64, None, None),
        Values::Boolean(_) => (PhysicalType::Boolean, None, None),
        Values::Date(_) => (PhysicalType::Int32, Some(PrimitiveConvertedType::Date), Some(PrimitiveLogicalType::Date)),
        Values::Text(_) => {
            (PhysicalType::ByteArray, Some(PrimitiveConvertedType::Utf8), Some(PrimitiveLogicalType::String))
        }
        Values::Other(_) => return Err(Error::Kind { name: column.name.clone(), wanted: "numbers, text or dates" }),
    };
    let name = column.name.as_str().into();
    ParquetType::try_from_primitive(name, physical, Repetition::Optional, converted, logical, None)
        .map_err(Error::damaged)
}

/// These rows of a column, as one page.
pub(crate) fn page(column: &Column, rows: Range<usize>, descriptor: &Descriptor) -> Result<CompressedPage, Error> {
    let present = column.present.as_ref().map(|present| &present[rows.clone()]).filter(|p| p.contains(&false));
    let mut bytes = definition_levels(present, rows.len());
    let kept = rows.clone().filter(|row| column.is_present(*row));
    match &column.values {
        Values::Float(values) => put(&mut bytes, &values[rows.clone()], present, f64::to_le_bytes),
        Values::Integer(values) => put(&mut bytes, &values[rows.clone()], present, i64::to_le_bytes),
        Values::Date(values) => put(&mut bytes, &values[rows.clone()], present, i32::to_le_bytes),
        Values::Boolean(values) => bytes.extend(bits(&kept.map(|row| values[row]).collect::<Vec<_>>())),
        Values::Text(values) => kept.for_each(|row| {
            bytes.extend((values[row].len() as u32).to_le_bytes());
            bytes.extend_from_slice(values[row].as_bytes());
        }),
        Values::Other(_) => {}
    }
    let header = DataPageHeader::V1(DataPageHeaderV1 {
        num_values: rows.len() as i32,
        encoding: Encoding::Plain.into(),
        definition_level_encoding: Encoding::Rle.into(),
        repetition_level_encoding: Encoding::Rle.into(),
        statistics: None,
    });
    let page = DataPage::new(header, CowBuffer::Owned(bytes), descriptor.clone(), rows.len());
    compress(Page::Data(page), Vec::new(), compression(&column.values, rows)).map_err(Error::damaged)
}

/// Simulated figures do not compress, so floats are left alone unless most of them repeat the row before.
fn compression(values: &Values, rows: Range<usize>) -> CompressionOptions {
    const SAMPLE: usize = 256;
    let Values::Float(values) = values else { return CompressionOptions::Snappy };
    let sample = &values[rows.start..rows.end.min(rows.start + SAMPLE)];
    let repeats = sample.windows(2).filter(|pair| pair[0] == pair[1]).count();
    if 2 * repeats > sample.len() { CompressionOptions::Snappy } else { CompressionOptions::Uncompressed }
}

/// Which rows have a value, in Parquet's hybrid encoding: one run of ones, or else a bit a row.
fn definition_levels(present: Option<&[bool]>, rows: usize) -> Vec<u8> {
    let (mut run, payload) = match present {
        None => (rows << 1, vec![1]),
        Some(present) => (rows.div_ceil(8) << 1 | 1, bits(present).collect()),
    };
    let mut levels = Vec::new();
    while run >= 0x80 {
        levels.push(run as u8 | 0x80);
        run >>= 7;
    }
    levels.push(run as u8);
    levels.extend(payload);
    [&(levels.len() as u32).to_le_bytes(), levels.as_slice()].concat()
}

fn bits(flags: &[bool]) -> impl Iterator<Item = u8> {
    flags.chunks(8).map(|eight| eight.iter().rev().fold(0, |byte, flag| byte << 1 | u8::from(*flag)))
}

fn put<T: Copy, const N: usize>(
    bytes: &mut Vec<u8>,
    values: &[T],
    present: Option<&[bool]>,
    encode: impl Fn(T) -> [u8; N],
) {
    let encoded: Vec<[u8; N]> = match present {
        None => values.iter().map(|value| encode(*value)).collect(),
        Some(present) => values.iter().zip(present).filter(|(_, kept)| **kept).map(|(v, _)| encode(*v)).collect(),
    };
    bytes.extend_from_slice(encoded.as_flattened());
}
