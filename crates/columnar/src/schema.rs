//! The type of each column, from Parquet's own schema and from what Arrow's writers add to it.

use polars_arrow::datatypes::{ArrowDataType as Type, Field, TimeUnit};
use polars_parquet::parquet::schema::types::{ParquetType, PhysicalType, PrimitiveLogicalType};
use polars_parquet::read::schema::{SchemaInferenceOptions, parquet_to_arrow_schema_with_options};
use polars_parquet::read::{FileMetadata, infer_schema};

use crate::error::{Error, without_panic};
use crate::messages::Damage;

/// The columns of a file, each with the type to decode it as.
pub(crate) fn fields(footer: &FileMetadata) -> Result<Vec<Field>, Error> {
    // Microseconds reach any date of birth, and nanoseconds do not reach a far maturity.
    let options = Some(SchemaInferenceOptions {
        int96_coerce_to_timeunit: TimeUnit::Microsecond,
    });
    let stored = footer.schema().fields();
    let plain = parquet_to_arrow_schema_with_options(stored, &options);
    if plain.len() != stored.len() {
        return Err(Damage::ParquetNameRepeated.into());
    }
    // Arrow's schema only adds detail, so a file is still read if that cannot be.
    let mut keys = footer.key_value_metadata.iter().flatten();
    let arrow = keys
        .any(|pair| pair.key == "ARROW:schema")
        .then(|| without_panic(|| infer_schema(footer).ok()))
        .flatten()
        .flatten();
    let refined = |(field, stored): (&Field, &ParquetType)| {
        let written = arrow.as_ref().and_then(|arrow| arrow.get(&field.name));
        Field {
            dtype: refine(&field.dtype, stored, written.map(|field| &field.dtype)),
            ..field.clone()
        }
    };
    Ok(plain.iter_values().zip(stored).map(refined).collect())
}

/// The type of a column that the library takes for `plain`, and that was `written` in Arrow.
fn refine(plain: &Type, stored: &ParquetType, written: Option<&Type>) -> Type {
    let ParquetType::PrimitiveType(stored) = stored else {
        return plain.clone();
    };
    let is_half = stored.logical_type == Some(PrimitiveLogicalType::Float16);
    match (plain, stored.physical_type, written) {
        (Type::FixedSizeBinary(2), ..) if is_half => Type::Float16,
        (Type::FixedSizeBinary(2), _, Some(Type::Float16)) => Type::Float16,
        (Type::FixedSizeBinary(16), _, Some(wide @ (Type::Int128 | Type::UInt128))) => wide.clone(),
        (Type::Decimal(digits, scale), PhysicalType::FixedLenByteArray(17..), _) => {
            Type::Decimal256(*digits, *scale)
        }
        (Type::Timestamp(unit, _), _, Some(Type::Timestamp(_, zone))) => {
            Type::Timestamp(*unit, zone.clone())
        }
        // Spark's time stamps are in UTC, though their type does not say so.
        (Type::Timestamp(unit, _), PhysicalType::Int96, _) => {
            Type::Timestamp(*unit, Some("UTC".into()))
        }
        (Type::Int64, _, Some(duration @ Type::Duration(_))) => duration.clone(),
        _ => plain.clone(),
    }
}
