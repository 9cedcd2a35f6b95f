//! The npm package's module.

use coldseal_browser::PackageModule;

coldseal_browser::export_module!(PackageModule, PackageModule::default());
