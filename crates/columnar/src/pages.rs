//! The pages of a column chunk, with their stated sizes checked first: the decoder allocates whatever they claim.

use std::io::Cursor;

use polars_parquet::read::{ColumnChunkMetadata, PageReader, PhysicalType};
use polars_parquet::write::CompressedPage;
use polars_parquet_format::PageHeader;
use polars_parquet_format::thrift::protocol::TCompactInputProtocol;

use crate::error::Error;
use crate::messages::Damage;

/// The most that one column of one row group may unpack to, in bytes.
const MOST_UNPACKED: usize = 1 << 29;

/// What a column may still unpack to.
pub(crate) struct Allowance<'a> {
    name: &'a str,
    left: usize,
    taken: usize,
}

impl<'a> Allowance<'a> {
    /// The allowance of the column `name`, in bytes.
    pub fn new(name: &'a str, bytes: usize) -> Self {
        Self {
            name,
            left: bytes,
            taken: 0,
        }
    }

    /// Counts bytes that are about to be allocated for one row group, by code that cannot fail cleanly.
    pub fn take(&mut self, bytes: usize) -> Result<(), Error> {
        // Asking for a little memory tells nothing, and slows the reading of many small columns.
        const SMALL: usize = 1 << 24;
        if bytes > MOST_UNPACKED.min(self.left) {
            return Err(Error::TooLarge(self.name.to_owned()));
        }
        self.left -= bytes;
        self.taken += bytes;
        // A vector that grows may double, beside the piece that is added to it.
        if self.taken > SMALL && !has_room(self.taken.saturating_add(bytes).saturating_mul(2)) {
            return Err(Error::TooLarge(self.name.to_owned()));
        }
        Ok(())
    }
}

/// Whether this much more memory can be had, asked before many small allocations that could not fail cleanly.
pub fn has_room(bytes: usize) -> bool {
    let mut probe = Vec::<u8>::new();
    let granted = probe.try_reserve_exact(bytes).is_ok();
    std::hint::black_box(&probe);
    granted
}

/// A reader of the chunk in `bytes`, once its pages are found to hold `rows` values and to fit in memory.
pub(crate) fn checked(
    chunk: &ColumnChunkMetadata,
    bytes: Vec<u8>,
    rows: usize,
    allowance: &mut Allowance<'_>,
) -> Result<PageReader, Error> {
    // A header may take a few times its own bytes once read, and never more.
    let header_bytes = bytes.len().saturating_mul(8).max(1 << 16);
    let mut unpacked = dictionary_size(&bytes, header_bytes)?;
    let mut values: usize = 0;
    let mut pages = PageReader::new(Cursor::new(bytes.into()), chunk, Vec::new(), header_bytes);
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
    // Values of a fixed length are copied out of their dictionary, one for each row.
    let width = match chunk.physical_type() {
        PhysicalType::FixedLenByteArray(width) => width,
        _ => 0,
    };
    allowance.take(unpacked.max(rows.saturating_mul(width)))?;
    let (mut source, scratch) = pages.into_inner();
    source.set_position(0);
    Ok(PageReader::new(source, chunk, scratch, header_bytes))
}

/// What the dictionary at the start of a chunk unpacks to; 0 if there is none.
///
/// [`PageReader`] keeps that size private, so it is read from the header that polars' Thrift crate gives.
fn dictionary_size(bytes: &[u8], header_bytes: usize) -> Result<usize, Error> {
    let mut protocol = TCompactInputProtocol::new(bytes, header_bytes);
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
