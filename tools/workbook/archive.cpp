#include <fmt/format.h>
#include <minizip/unzip.h>

#include <algorithm>
#include <array>
#include <charconv>
#include <memory>

#include "duewin/instance.hpp"
#include "io/text.hpp"
#include "workbook/parts.hpp"

namespace duewin::workbook {
namespace {

[[noreturn]] void refuse_archive() {
  throw InputError(
      "the workbook is damaged or cut short; open it in a spreadsheet program and save it again");
}

/// Writers differ in case, in the slashes that they use, and in whether they write %20 for a space.
std::string plain_part_name(std::string_view name) {
  std::string plain;
  for (std::size_t i = 0; i < name.size(); ++i) {
    unsigned code = 0;
    const char* digits = name.data() + i + 1;
    const bool encoded = name[i] == '%' && i + 2 < name.size() &&
                         std::from_chars(digits, digits + 2, code, 16).ptr == digits + 2;
    plain += encoded ? static_cast<char>(code) : name[i] == '\\' ? '/' : name[i];
    i += encoded ? 2 : 0;
  }
  return ascii_lower(plain.erase(0, plain.find_first_not_of("./")));
}

class Archive {
 public:
  Archive(std::string_view bytes, std::size_t limit) : bytes_(bytes), limit_(limit) {
    zlib_filefunc64_def memory{};
    memory.opaque = this;
    memory.zopen64_file = [](voidpf own, const void*, int) { return own; };
    memory.zread_file = [](voidpf own, voidpf, void* to, uLong size) -> uLong {
      auto& self = *static_cast<Archive*>(own);
      const std::size_t copied = self.bytes_.copy(static_cast<char*>(to), size, self.at_);
      self.at_ += copied;
      return copied;
    };
    memory.ztell64_file = [](voidpf own, voidpf) -> ZPOS64_T {
      return static_cast<Archive*>(own)->at_;
    };
    memory.zseek64_file = [](voidpf own, voidpf, ZPOS64_T offset, int from) -> long {
      auto& self = *static_cast<Archive*>(own);
      offset += from == ZLIB_FILEFUNC_SEEK_END   ? self.bytes_.size()
                : from == ZLIB_FILEFUNC_SEEK_CUR ? self.at_
                                                 : 0;
      if (offset > self.bytes_.size()) return -1;
      self.at_ = offset;
      return 0;
    };
    memory.zclose_file = memory.zerror_file = [](voidpf, voidpf) { return 0; };
    zip_.reset(unzOpen2_64("", &memory));
    if (!zip_) refuse_archive();
  }

  bool read(const std::string& name, const std::function<bool(std::string_view)>& take) {
    if (!locate(name)) return false;
    if (unzOpenCurrentFile(zip_.get()) != UNZ_OK) refuse_archive();
    // The sizes that the archive states are not trusted.
    for (std::string block(std::size_t{1} << 16U, '\0');;) {
      const int size = unzReadCurrentFile(zip_.get(), block.data(), block.size());
      if (size < 0 || (size == 0 && unzCloseCurrentFile(zip_.get()) != UNZ_OK)) refuse_archive();
      unpacked_ += size;
      if (unpacked_ > limit_)
        throw InputError(fmt::format("a workbook must unpack to at most {} MiB", limit_ >> 20U));
      if (size == 0 || !take(std::string_view(block).substr(0, size))) return true;
    }
  }

 private:
  bool locate(const std::string& name) {
    const std::string wanted = plain_part_name(name);
    std::array<char, 1024> own{};
    for (int status = unzGoToFirstFile(zip_.get()); status == UNZ_OK;
         status = unzGoToNextFile(zip_.get())) {
      own.fill('\0');
      if (unzGetCurrentFileInfo64(zip_.get(), nullptr, own.data(), own.size() - 1, nullptr, 0,
                                  nullptr, 0) == UNZ_OK &&
          plain_part_name(own.data()) == wanted)
        return true;
    }
    return false;
  }

  std::string_view bytes_;
  std::size_t at_ = 0;
  std::size_t limit_;
  std::size_t unpacked_ = 0;
  std::unique_ptr<void, int (*)(unzFile)> zip_{nullptr, unzClose};
};

}  // namespace

Parts unzipped(std::string_view bytes, std::size_t limit) {
  return std::bind_front(&Archive::read, std::make_shared<Archive>(bytes, limit));
}

}  // namespace duewin::workbook
