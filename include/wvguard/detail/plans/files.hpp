// Reads and writes whole files. Failures throw BadFile, with the path and the cause.
#pragma once

#include <wvguard/errors.hpp>

#include <fcntl.h>
#include <iconv.h>
#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <cstdint>
#include <cstdio>
#include <filesystem>
#include <memory>
#include <string>
#include <system_error>
#include <thread>

namespace wvguard::detail {

namespace fs = std::filesystem;

struct Closer {
  void operator()(std::FILE* file) const { std::fclose(file); }
};
using File = std::unique_ptr<std::FILE, Closer>;

[[noreturn]] inline void fail_to(const char* action, const std::string& path, int cause = errno) {
  throw BadFile(std::string("cannot ") + action + " " + path + ": " + std::generic_category().message(cause));
}

inline bool is_open_as(const std::string& path, int descriptor) {
  struct stat named {};
  struct stat open {};
  return stat(path.c_str(), &named) == 0 && fstat(descriptor, &open) == 0 && named.st_dev == open.st_dev &&
         named.st_ino == open.st_ino;
}

/// Reads from an open file descriptor, which `name` stands for in messages.
inline std::string read_all(int descriptor, const std::string& name, std::size_t limit) {
  std::string content;
  std::array<char, 65536> buffer{};
  while (const ssize_t count = read(descriptor, buffer.data(), buffer.size())) {
    if (count < 0 && errno == EINTR) continue;
    if (count < 0) fail_to("read", name);
    if (content.size() + count > limit)
      throw BadFile(name + " is larger than the limit of " + std::to_string(limit >> 20U) + " MiB");
    content.append(buffer.data(), count);
  }
  content.shrink_to_fit();
  return content;
}

inline bool write_all(int descriptor, const std::string& content) {
  for (std::size_t done = 0; done < content.size();) {
    const ssize_t count = write(descriptor, content.data() + done, content.size() - done);
    if (count < 0 && errno != EINTR) return false;
    done += std::max<ssize_t>(count, 0);
  }
  return true;
}

/// "-" is standard input. It stops reading once it is past `limit` bytes.
inline std::string read_file(const std::string& path, std::size_t limit) {
  if (path == "-") return read_all(STDIN_FILENO, "standard input", limit);
  const File file(std::fopen(path.c_str(), "rb"));
  if (!file) fail_to("read", path);
  return read_all(fileno(file.get()), path, limit);
}

/// Takes any encoding that iconv knows.
inline std::string to_utf8(std::string bytes, const std::string& encoding) {
  iconv_t opened = iconv_open("UTF-8", encoding.c_str());
  if (reinterpret_cast<std::intptr_t>(opened) == -1) throw BadFile("unknown encoding " + encoding);
  const std::unique_ptr<std::remove_pointer_t<iconv_t>, int (*)(iconv_t)> converter(opened, iconv_close);
  std::string text;
  std::array<char, 65536> buffer{};
  char* in = bytes.data();
  for (std::size_t left = bytes.size(); left > 0;) {
    char* out = buffer.data();
    std::size_t room = buffer.size();
    if (iconv(converter.get(), &in, &left, &out, &room) == static_cast<std::size_t>(-1) && errno != E2BIG) {
      throw BadFile("byte " + std::to_string(bytes.size() - left + 1) + " is not valid in " + encoding);
    }
    text.append(buffer.data(), out);
  }
  // Some encodings hold a letter back, in case an accent follows.
  char* out = buffer.data();
  std::size_t room = buffer.size();
  iconv(converter.get(), nullptr, nullptr, &out, &room);
  return text.append(buffer.data(), out);
}

/// The new content goes into a draft beside the file, which then takes its place.
inline void write_file(const std::string& path, const std::string& content) {
  // A stream that the shell has opened for us, such as "/dev/stdout", is written where the shell left off.
  // Any other open descriptor may be the program's own file, so it counts only if the path names a
  // descriptor.
  constexpr int highest_descriptor = 255;
  const bool names_descriptor = path.rfind("/dev/fd/", 0) == 0 || path.rfind("/proc/self/fd/", 0) == 0;
  const int last = names_descriptor ? highest_descriptor : STDERR_FILENO;
  for (int descriptor = STDOUT_FILENO; descriptor <= last; ++descriptor) {
    if (!is_open_as(path, descriptor) || (fcntl(descriptor, F_GETFL) & O_ACCMODE) == O_RDONLY) continue;
    if (!write_all(descriptor, content)) fail_to("write", path);
    return;
  }
  const auto put = [&](const File& file) { return file && write_all(fileno(file.get()), content); };
  std::error_code ignored;
  const fs::file_status status = fs::status(path, ignored);
  if (fs::exists(status) && !fs::is_regular_file(status)) {
    // A device or a pipe cannot be replaced.
    if (!put(File(std::fopen(path.c_str(), "wb")))) fail_to("write", path);
    return;
  }
  if (fs::exists(status) && access(path.c_str(), W_OK) != 0) fail_to("write", path);
  const fs::path target = fs::exists(status) ? fs::canonical(path) : fs::path(path);
  const fs::path draft = target.parent_path() /
                         (".wvguard-" + std::to_string(getpid()) + "-" +
                          std::to_string(std::hash<std::thread::id>()(std::this_thread::get_id())) + ".part");
  const File file(std::fopen(draft.c_str(), "wbxe"));  // It must be new, and no child inherits it.
  if (!file) fail_to("write", path);
  if (fs::exists(status)) fs::permissions(draft, status.permissions(), ignored);
  if (!put(file) || fsync(fileno(file.get())) != 0 || std::rename(draft.c_str(), target.c_str()) != 0) {
    const int cause = errno;
    fs::remove(draft, ignored);
    fail_to("write", path, cause);
  }
}

/// The second path may be "-".
inline bool is_same_file(const std::string& first, const std::string& second) {
  std::error_code ignored;
  if (second == "-") return fs::is_regular_file(first, ignored) && is_open_as(first, STDIN_FILENO);
  if (fs::exists(first, ignored))
    return fs::is_regular_file(first, ignored) && fs::equivalent(first, second, ignored);
  return fs::absolute(first).lexically_normal() == fs::absolute(second).lexically_normal();
}

}  // namespace wvguard::detail
