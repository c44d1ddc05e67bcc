//! What the default level found in a file of records, and which columns take the room.

use std::cmp::Reverse;
use std::collections::HashMap;

use ga_codes::compress::blocks;
use serde::Serialize;

/// The table lists so many columns. JSON has them all.
const SHOWN: usize = 10;

#[derive(Serialize)]
pub(super) struct Found {
    syntax: String,
    records: usize,
    templates: usize,
    template_bytes: usize,
    /// The largest first.
    columns: Vec<Column>,
}

#[derive(Serialize)]
struct Column {
    name: String,
    coding: &'static str,
    values: usize,
    bytes: usize,
    example: String,
}

impl Found {
    /// Sums the blocks of records in `frame`, if it has any. Columns of one name count as one.
    pub(super) fn in_frame(frame: &[u8]) -> Option<Self> {
        let all = Vec::from_iter(blocks(frame).filter_map(|block| block.ok()?.records().ok()?));
        let (mut columns, mut places) = (Vec::new(), HashMap::new());
        for column in all.iter().flat_map(|block| &block.columns) {
            let at = *places.entry(&column.name).or_insert_with(|| {
                let (name, example) = (column.name.clone(), column.example.clone());
                columns.push(Column {
                    name,
                    coding: column.coding,
                    values: 0,
                    bytes: 0,
                    example,
                });
                columns.len() - 1
            });
            columns[at].values += column.values;
            columns[at].bytes += column.bytes;
        }
        columns.sort_by_key(|column| Reverse(column.bytes));
        Some(Self {
            syntax: all.first()?.syntax.to_string(),
            records: all.iter().map(|block| block.records).sum(),
            templates: all.iter().map(|block| block.templates).sum(),
            template_bytes: all.iter().map(|block| block.template_bytes).sum(),
            columns,
        })
    }

    pub(super) fn lines(&self) -> Vec<String> {
        let Self {
            syntax,
            records,
            templates,
            template_bytes,
            columns,
        } = self;
        let (shown, others) = columns.split_at(columns.len().min(SHOWN));
        let mut lines = vec![
            format!(
                "records, {syntax}: {records} records, {templates} templates, {} columns",
                columns.len()
            ),
            format!(
                "{:<32} {:>10} {:>10}  {:<10}  example",
                "column", "bytes", "bits/value", "coding"
            ),
        ];
        for Column {
            name,
            coding,
            values,
            bytes,
            example,
        } in shown
        {
            let bits = 8.0 * *bytes as f64 / *values as f64;
            lines.push(format!(
                "{name:<32} {bytes:>10} {bits:>10.2}  {coding:<10}  {example}"
            ));
        }
        if !others.is_empty() {
            let bytes: usize = others.iter().map(|column| column.bytes).sum();
            lines.push(format!(
                "{:<32} {bytes:>10}",
                format!("({} more)", others.len())
            ));
        }
        lines.push(format!("{:<32} {template_bytes:>10}", "(templates)"));
        lines
    }
}
