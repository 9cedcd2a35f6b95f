//! The files that a page saves and opens, a piece at a time.

use std::rc::Rc;

use async_trait::async_trait;
use base64::prelude::{BASE64_STANDARD, Engine};
use coldseal_companion::{flows::FileWriter, operations::backup::FileReader};
use coldseal_text::{Problem, Result, t};

use super::{
    messages::PageRequest,
    page::{Page, Pending},
};

const PIECE_BYTES: usize = 1 << 20;

pub struct Download {
    request: Pending,
    name: String,
    unsent: String,
}

/// The file that the user chose last.
pub struct ChosenFile {
    pub page: Rc<Page>,
    pub name: String,
}

impl Download {
    pub fn begin(page: &Rc<Page>, name: &str) -> Self {
        Self {
            request: page.ask(PageRequest::CreateFile),
            name: name.into(),
            unsent: String::new(),
        }
    }

    fn send(&mut self) {
        self.request.page.tell(PageRequest::WriteFile {
            file: self.request.number,
            text: std::mem::take(&mut self.unsent),
        });
    }
}

#[async_trait(?Send)]
impl FileWriter for Download {
    fn write_line(&mut self, line: &str) -> Result<()> {
        self.unsent.extend([line, "\n"]);
        if self.unsent.len() >= PIECE_BYTES {
            self.send();
        }
        Ok(())
    }

    async fn finish(mut self: Box<Self>) -> Result<String> {
        self.send();
        let request = PageRequest::SaveFile { file: self.request.number, name: self.name.clone() };
        Ok(match &*self.request.page.ask(request).next().await? {
            "shared" => t!("phone-file-shared", name = self.name),
            _ => t!("phone-file-saved", name = self.name),
        })
    }
}

#[async_trait(?Send)]
impl FileReader for ChosenFile {
    fn name(&self) -> String {
        self.name.clone()
    }

    async fn read_at(&self, offset: u64) -> Result<Vec<u8>> {
        let piece = self
            .page
            .ask(PageRequest::ReadFile { offset, max_bytes: PIECE_BYTES as u32 })
            .next()
            .await?;
        BASE64_STANDARD.decode(piece).map_err(Problem::new)
    }
}
