//! The pages of a column chunk, with their stated sizes checked first: the decoder allocates whatever they claim.

use std::io::Cursor;

use polars_parquet::read::{ColumnChunkMetadata, PageReader};
use polars_parquet::write::CompressedPage;
use polars_parquet_format::PageHeader;
use polars_parquet_format::thrift::protocol::TCompactInputProtocol;

use crate::error::Error;
use crate::messages::Damage;

/// The most that one column of one row group may unpack to, in bytes.
const MOST_UNPACKED: usize = 1 << 29;

/// A reader of the chunk in `bytes`, once its pages are found to hold `rows` values and to fit in memory.
pub(crate) fn checked(
    name: &str,
    chunk: &ColumnChunkMetadata,
    bytes: Vec<u8>,
    rows: usize,
) -> Result<PageReader, Error> {
    // A header may take a few times its own bytes once read, and never more.
    let allowance = bytes.len().saturating_mul(8).max(1 << 16);
    let mut unpacked = dictionary_size(&bytes, allowance)?;
    let mut values: usize = 0;
    let mut pages = PageReader::new(Cursor::new(bytes.into()), chunk, Vec::new(), allowance);
    for page in pages.by_ref() {
        // The decoder refuses a dictionary after the first page, without unpacking it.
        if let CompressedPage::Data(page) = page.map_err(Error::undecodable)? {
            unpacked = unpacked.saturating_add(page.uncompressed_size());
            values = values.saturating_add(page.num_values());
        }
    }
    if values != rows {
        return Err(Damage::ParquetRowCountsDisagree.into());
    }
    if unpacked > MOST_UNPACKED {
        return Err(Error::TooLarge(name.to_owned()));
    }
    let (mut source, scratch) = pages.into_inner();
    source.set_position(0);
    Ok(PageReader::new(source, chunk, scratch, allowance))
}

/// What the dictionary at the start of a chunk unpacks to; 0 if there is none.
///
/// [`PageReader`] keeps that size private, so it is read from the header that polars' Thrift crate gives.
fn dictionary_size(bytes: &[u8], allowance: usize) -> Result<usize, Error> {
    let mut protocol = TCompactInputProtocol::new(bytes, allowance);
    let header = PageHeader::read_from_in_protocol(&mut protocol).map_err(Error::undecodable)?;
    let Some(dictionary) = header.dictionary_page_header else {
        return Ok(0);
    };
    if dictionary.num_values > header.uncompressed_page_size {
        return Err(Damage::ParquetDictionaryOverstated.into());
    }
    usize::try_from(header.uncompressed_page_size)
        .map_err(|_| Damage::ParquetPageSizeNegative.into())
}
