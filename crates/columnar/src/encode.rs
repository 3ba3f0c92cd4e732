//! Columns as Arrow arrays, which polars encodes and compresses.

use std::ops::Range;

use polars_arrow::array::{Array, BooleanArray, PrimitiveArray, Utf8Array};
use polars_arrow::bitmap::Bitmap;
use polars_arrow::datatypes::{ArrowDataType, Field};
use polars_parquet::parquet::error::{ParquetError, ParquetResult};
use polars_parquet::write::{
    CompressedPage, CompressionOptions, Compressor, Descriptor, DynStreamingIterator, Encoding,
    ParquetType, StatisticsOptions, Version, WriteOptions, array_to_page_simple, to_parquet_type,
};

use crate::column::{Column, Values};
use crate::error::Error;
use crate::messages::Wanted;

/// The version of the file and of its pages: the one that every reader knows.
pub(crate) const VERSION: Version = Version::V1;

/// The column's entry in the schema. Every column is optional, since a later row group may have an empty cell.
pub(crate) fn field(column: &Column) -> Result<ParquetType, Error> {
    let dtype = array(column, 0..0)?.dtype().clone();
    to_parquet_type(&Field::new(column.name.as_str().into(), dtype, true))
        .map_err(Error::undecodable)
}

/// Some rows of a column, as a column chunk of one page in the plain encoding.
pub(crate) fn chunk(
    column: &Column,
    rows: Range<usize>,
    descriptor: &Descriptor,
) -> ParquetResult<DynStreamingIterator<'static, CompressedPage, ParquetError>> {
    let compression = compression(&column.values, rows.clone());
    let statistics = StatisticsOptions::empty();
    let options = WriteOptions {
        statistics,
        version: VERSION,
        compression,
        data_page_size: None,
    };
    let array =
        array(column, rows).map_err(|error| ParquetError::InvalidParameter(error.to_string()))?;
    let page = array_to_page_simple(
        array.as_ref(),
        descriptor.primitive_type.clone(),
        options,
        Encoding::Plain,
    )
    .map_err(|error| ParquetError::InvalidParameter(error.to_string()));
    Ok(DynStreamingIterator::new(Compressor::new(
        [page].into_iter(),
        compression,
        Vec::new(),
    )))
}

fn array(column: &Column, rows: Range<usize>) -> Result<Box<dyn Array>, Error> {
    // Rows that all have a value are written alike, whether or not the rest of their piece has an empty cell.
    let present = column
        .present
        .as_ref()
        .map(|present| &present[rows.clone()]);
    let validity = present
        .filter(|present| present.contains(&false))
        .map(Bitmap::from);
    let array = match &column.values {
        Values::Float(values) => PrimitiveArray::from_slice(&values[rows]).boxed(),
        Values::Integer(values) => PrimitiveArray::from_slice(&values[rows]).boxed(),
        Values::Date(values) => PrimitiveArray::from_slice(&values[rows])
            .to(ArrowDataType::Date32)
            .boxed(),
        Values::Boolean(values) => BooleanArray::from_slice(&values[rows]).boxed(),
        Values::Text(values) => {
            Utf8Array::<i64>::from_iter_values(rows.map(|row| &values[row])).boxed()
        }
        Values::Other(_) => return Err(Error::kind(&column.name, Wanted::NumbersTextOrDates)),
    };
    Ok(array.with_validity(validity))
}

/// Simulated figures do not compress, so floats are left alone unless most of them repeat the row before.
fn compression(values: &Values, rows: Range<usize>) -> CompressionOptions {
    const SAMPLE: usize = 256;
    let Values::Float(values) = values else {
        return CompressionOptions::Snappy;
    };
    let sample = &values[rows.start..rows.end.min(rows.start + SAMPLE)];
    let repeats = sample.windows(2).filter(|pair| pair[0] == pair[1]).count();
    if 2 * repeats > sample.len() {
        CompressionOptions::Snappy
    } else {
        CompressionOptions::Uncompressed
    }
}
