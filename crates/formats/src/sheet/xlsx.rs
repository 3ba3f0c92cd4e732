//! What the library does not tell of an xlsx file: what is hidden, and whether its formulas were calculated.

use std::io::{BufReader, Cursor};

use message::Message;
use quick_xml::{
    Reader, XmlVersion,
    events::{BytesStart, Event},
};
use zip::ZipArchive;

use super::{damage::damaged, grid::Hidden};

/// The parts of a workbook whose sizes were checked.
pub(super) struct Parts<'a> {
    archive: ZipArchive<Cursor<&'a [u8]>>,
    /// The folder of the main part, with its last slash.
    folder: String,
}

impl<'a> Parts<'a> {
    pub fn new(bytes: &'a [u8]) -> Result<Self, Message> {
        let mut parts = Self {
            archive: ZipArchive::new(Cursor::new(bytes)).map_err(damaged)?,
            folder: "xl/".into(),
        };
        let is_main = |kind: &str| kind.ends_with("/officeDocument");
        if let Some(main) =
            parts.look_up("_rels/.rels", "Relationship", ("Type", &is_main), "Target")?
        {
            let main = main.trim_start_matches('/');
            parts.folder = main[..main.rfind('/').map_or(0, |slash| slash + 1)].into();
        }
        Ok(parts)
    }

    /// Whether it asks to be calculated when it is opened, as the programs that write formulas and calculate none do.
    pub fn awaits_calculation(&mut self) -> Result<bool, Message> {
        let mut awaits = false;
        self.visit(&format!("{}workbook.xml", self.folder), |name, tag| {
            awaits |= name == "calcPr" && is_set(tag, "fullCalcOnLoad");
        })?;
        Ok(awaits)
    }

    /// The hidden rows and columns of a sheet. One of no height or no width is hidden too.
    pub fn hidden(&mut self, sheet: &str) -> Result<Hidden, Message> {
        let mut hidden = Hidden::default();
        let Some(part) = self.part_of(sheet)? else {
            return Ok(hidden);
        };
        let count = |tag: &BytesStart<'_>, name| attribute(tag, name)?.parse::<usize>().ok();
        let is_hidden = |tag: &BytesStart<'_>, size| {
            is_set(tag, "hidden")
                || attribute(tag, size).is_some_and(|size| size.parse() == Ok(0.0))
        };
        let mut line = 0usize;
        self.visit(&part, |name, tag| match name {
            "row" => {
                line = count(tag, "r").unwrap_or(line.saturating_add(1));
                hidden
                    .rows
                    .extend(is_hidden(tag, "ht").then(|| line.saturating_sub(1)..line));
            }
            "col" if is_hidden(tag, "width") => {
                let span = count(tag, "min").zip(count(tag, "max"));
                hidden
                    .columns
                    .extend(span.map(|(first, last)| first.saturating_sub(1)..last));
            }
            _ => {}
        })?;
        hidden.columns.sort_by_key(|columns| columns.start);
        Ok(hidden)
    }

    fn part_of(&mut self, sheet: &str) -> Result<Option<String>, Message> {
        let folder = self.folder.clone();
        let book = format!("{folder}workbook.xml");
        let Some(id) = self.look_up(&book, "sheet", ("name", &|name| name == sheet), "id")? else {
            return Ok(None);
        };
        let links = format!("{folder}_rels/workbook.xml.rels");
        let target = self.look_up(
            &links,
            "Relationship",
            ("Id", &|other| other == id),
            "Target",
        )?;
        Ok(target.map(|target| match target.strip_prefix('/') {
            Some(from_root) => from_root.into(),
            None => folder + &target,
        }))
    }

    /// The attribute `wanted` of an element of a part, chosen by another of its attributes.
    fn look_up(
        &mut self,
        part: &str,
        element: &str,
        (key, is_chosen): (&str, &dyn Fn(&str) -> bool),
        wanted: &str,
    ) -> Result<Option<String>, Message> {
        let mut found = None;
        self.visit(part, |name, tag| {
            if name == element && attribute(tag, key).is_some_and(|value| is_chosen(&value)) {
                found = attribute(tag, wanted);
            }
        })?;
        Ok(found)
    }

    /// Gives each opening tag of a part, with its name. An absent part has none.
    fn visit(
        &mut self,
        part: &str,
        mut on_tag: impl FnMut(&str, &BytesStart<'_>),
    ) -> Result<(), Message> {
        // Some programs spell the name of a part in another case, or with backslashes.
        let is_it = |name: &[u8]| {
            String::from_utf8_lossy(name)
                .replace('\\', "/")
                .eq_ignore_ascii_case(part)
        };
        let archive = &mut self.archive;
        let Some(index) = (0..archive.len()).find(|index| {
            archive
                .by_index_raw(*index)
                .is_ok_and(|other| is_it(other.name_raw()))
        }) else {
            return Ok(());
        };
        let mut reader =
            Reader::from_reader(BufReader::new(archive.by_index(index).map_err(damaged)?));
        reader.config_mut().check_end_names = false;
        let mut buffer = Vec::new();
        loop {
            match reader.read_event_into(&mut buffer).map_err(damaged)? {
                Event::Start(tag) | Event::Empty(tag) => on_tag(tag.local_name().as_ref(), &tag),
                Event::Eof => return Ok(()),
                _ => {}
            }
            buffer.clear();
        }
    }
}

/// An attribute, whatever its prefix.
fn attribute(tag: &BytesStart<'_>, name: &str) -> Option<String> {
    let mut attributes = tag.attributes();
    let found = attributes
        .with_checks(false)
        .flatten()
        .find(|found| found.key.local_name().as_ref() == name)?;
    Some(
        found
            .normalized_value(XmlVersion::Implicit1_0)
            .ok()?
            .into_owned(),
    )
}

fn is_set(tag: &BytesStart<'_>, name: &str) -> bool {
    matches!(attribute(tag, name).as_deref(), Some("1" | "true"))
}
