// Reads polygons, profiles or points from text in any supported format. It needs nlohmann-json.
#pragma once

#include <wvguard/detail/support/entry.hpp>
#include <wvguard/io/document.hpp>
#include <wvguard/io/number.hpp>

#include <string_view>

namespace wvguard::io {

/// Throws ForeignFormat for a CAD drawing, a picture or an archive. Reading checks this too.
WVGUARD_ENTRY void refuse_foreign_formats(std::string_view bytes);

/// Returns every geometry of a file. It takes the file's bytes, and tells the encoding and format from them.
/// Throws ParseError.
WVGUARD_ENTRY Drawing read_drawing(std::string_view bytes, const ReadOptions& options = {});

/// Returns the shapes of one kind. The others are skipped with a notice.
WVGUARD_ENTRY Document select(Drawing drawing, Content content);

/// Returns the shapes of the kind that ReadOptions::content names.
WVGUARD_ENTRY Document read(std::string_view bytes, const ReadOptions& options = {});

}  // namespace wvguard::io

#ifndef WVGUARD_COMPILED
#include <wvguard/detail/api/read.ipp>
#endif
