//! The module of the companion's worker for QR codes.

use coldseal_browser::ScannerModule;

coldseal_browser::export_module!(ScannerModule, ScannerModule::default());
