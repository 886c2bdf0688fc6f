#include "compiler/imports/files.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "compiler/data/mistaken_format.hpp"
#include "compiler/imports/code_or_data.hpp"
#include "compiler/imports/disk.hpp"
#include "compiler/imports/paths.hpp"
#include "vm/text/utf8.hpp"

namespace sennit::compiler {
namespace {

// A resolver could otherwise supply new files for ever.
constexpr std::size_t max_files = 10'000;

std::string beside(const std::string& file, std::string_view path) {
    return joined(directory_of(file), path);
}

// Bytecode's text is UTF-8, and a file's name need not be.
std::string printable(std::string name) {
    for (std::size_t at = 0;
         (at += text::valid_prefix(std::string_view(name).substr(at))) < name.size();) {
        name[at] = '?';
    }
    return name;
}

void set_kind_by_extension(File& file, std::string_view path) {
    file.data_format = data_format_for_path(path);
    // Apart from JSON, a file is data only as an import: `sennit run make.yaml` runs a script.
    if (file.importer == nullptr && file.data_format != &json_format()) file.data_format = nullptr;
    if (file.data_format == nullptr) file.dialect = &grammar::dialect_for_path(path);
}

const grammar::Dialect* chosen_dialect(const CompileOptions& options) {
    if (const auto* dialect = grammar::dialect_named(options.dialect)) return dialect;
    std::string known = "the dialects are";
    for (const grammar::Dialect& dialect : grammar::dialects())
        known.append(" ").append(dialect.name);
    throw grammar::Failure{{ErrorKind::usage,
                            fmt::format("there is no dialect `{}`", options.dialect),
                            known,
                            {},
                            {}}};
}

Result<std::string> resolve(const Resolver& resolver, const std::string& path) {
    const auto refusal = [](std::string reason) {
        return Error{ErrorKind::io, std::move(reason), {}, {}, {}};
    };
    if (!resolver) return refusal("the host allows no imports");
    try {
        return resolver(path);
    } catch (const std::exception& exception) {
        return refusal(exception.what());
    } catch (...) {
        return refusal("the host's resolver threw an exception");
    }
}

}  // namespace

Files::Files(std::string_view source, const CompileOptions& options)
    : options_(options),
      on_disk_(options.resolver.target<DiskResolver>() != nullptr),
      directory_(directory_of(options.path)) {
    File& file = files_.emplace_back();
    file.name = printable(name_of(options.path));
    if (options.dialect.empty()) {
        set_kind_by_extension(file, options.path);
    } else {
        file.dialect = chosen_dialect(options);
    }
    const std::string path = on_disk_ ? resolve_parents(options.path) : normalised(options.path);
    by_path_.emplace(std::pair(path, ImportForm::value), &file);
    parse(file, options.path, source);
}

void Files::parse(File& file, std::string path, std::string_view bytes) {
    if (file.is_data()) refuse_binary_format(path, bytes);
    const grammar::Source& source = file.source.emplace(std::move(path), bytes);
    total_size_ += source.text().size();
    if (!file.is_data()) {
        file.root = file.dialect->parse(source, {options_.strict}, arena_);
        return;
    }
    file.root = parse_if_code(source, *file.data_format, {options_.strict}, arena_);
    if (file.root != nullptr) file.dialect = &grammar::dialects().front();
}

void Files::take_whole(File& file, std::string path) {
    total_size_ += file.bytes.size();
    const grammar::Source& source = file.source.emplace(std::move(path), "");
    const std::size_t valid = text::valid_prefix(file.bytes);
    if (file.form == ImportForm::bytes || valid == file.bytes.size()) return;
    const std::string_view before(file.bytes.data(), valid);
    Error error =
        source.error({},
                     fmt::format("the file's encoding is not UTF-8: byte 0x{:02X} is invalid here",
                                 static_cast<unsigned char>(file.bytes[valid])),
                     "save the file as UTF-8, or take it as it is with `file {bytes: ...}`");
    error.position.line +=
        static_cast<std::uint32_t>(std::count(before.begin(), before.end(), '\n'));
    error.position.column +=
        static_cast<std::uint32_t>(text::count_characters(before.substr(before.rfind('\n') + 1)));
    throw grammar::Failure{std::move(error)};
}

const File* Files::already_read(const File& importer, const std::string& path,
                                ImportForm form) const {
    if (const auto known = by_path_.find({path, form}); known != by_path_.end())
        return known->second;
    if (!on_disk_ || form != ImportForm::value) return nullptr;
    // A cycle through a link comes back by a longer path each time: `a`, `link/a`, `link/link/a`.
    for (const File* file = &importer; file != nullptr; file = file->importer) {
        if (is_same_entry(file->source->path(), path)) return file;
    }
    return nullptr;
}

const File& Files::import(const File& importer, grammar::Range range, std::string_view path,
                          ImportForm form) {
    const grammar::Source& from = *importer.source;
    if (path.empty() || path.find('\0') != std::string_view::npos) {
        from.fail(range, "`file` needs the path of a file");
    }
    const std::string written = beside(from.path(), path);
    const std::string full_path = on_disk_ ? locate_on_disk(written) : normalised(written);
    if (const File* known = already_read(importer, full_path, form)) return *known;
    if (files_.size() > max_files || total_size_ > grammar::max_source_size) {
        from.fail(range, fmt::format("a program can import at most {} files, of {} bytes in all",
                                     max_files, grammar::max_source_size));
    }
    Result<std::string> bytes = resolve(options_.resolver, full_path);
    if (!bytes) {
        from.fail(range, fmt::format("cannot import `{}`: {}", full_path, bytes.error().message),
                  bytes.error().hint);
    }
    File& file = files_.emplace_back();
    file.importer = &importer;
    file.name = normalised(beside(importer.name, path));
    if (on_disk_) file.name = printable(path_from(directory_, full_path, file.name));
    file.bytes = std::move(bytes).value();
    file.form = form;
    by_path_.emplace(std::pair(full_path, form), &file);
    try {
        if (form == ImportForm::value) {
            set_kind_by_extension(file, full_path);
            parse(file, full_path, file.bytes);
        } else {
            take_whole(file, full_path);
        }
    } catch (grammar::Failure& failure) {
        failure.error.notes.push_back({"imported here", from.position(range)});
        throw;
    }
    return file;
}

const File& Files::support_of(const grammar::Dialect& dialect) {
    const File*& known = support_[&dialect];
    if (known != nullptr) return *known;
    File& file = files_.emplace_back();
    file.dialect = &grammar::dialects().front();
    const grammar::Source& source =
        file.source.emplace(fmt::format("<{} support>", dialect.name), dialect.support);
    file.root = file.dialect->parse(source, {}, arena_);
    const grammar::Node& listing = (*file.root)[0];
    const bool single = listing.kind == grammar::Kind::definition;
    for (const grammar::Node* definition : single ? file.root->children : listing.children) {
        const grammar::Node& left = (*definition)[0];
        file.support.emplace((left.kind == grammar::Kind::chain ? left[0] : left).name, definition);
    }
    known = &file;
    return file;
}

}  // namespace sennit::compiler
