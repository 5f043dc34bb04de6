#include "workbook/packing.hpp"

#include <minizip/zip.h>
#include <zlib.h>

#include <algorithm>
#include <limits>
#include <memory>
#include <new>
#include <stdexcept>

namespace duewin::workbook {
namespace {

constexpr std::size_t kBytesPerTask = std::size_t{1} << 17U;

void check_packing(bool worked) {
  if (!worked) throw std::runtime_error("the workbook could not be packed");
}

// A sync flush ends the deflate blocks on a whole byte, and marks none as the last.
Packed deflated(std::string_view text) {
  constexpr int kMemoryLevel = 8;
  z_stream stream{};
  if (deflateInit2(&stream, Z_BEST_SPEED, Z_DEFLATED, -MAX_WBITS, kMemoryLevel,
                   Z_DEFAULT_STRATEGY) != Z_OK)
    throw std::bad_alloc();
  const std::unique_ptr<z_stream, decltype(&deflateEnd)> ending(&stream, deflateEnd);
  std::string bytes(deflateBound(&stream, text.size()) + 16, '\0');
  stream.next_in = reinterpret_cast<Bytef*>(const_cast<char*>(text.data()));
  stream.avail_in = text.size();
  stream.next_out = reinterpret_cast<Bytef*>(bytes.data());
  stream.avail_out = bytes.size();
  const auto checksum = static_cast<std::uint32_t>(crc32(0, stream.next_in, stream.avail_in));
  check_packing(deflate(&stream, Z_SYNC_FLUSH) == Z_OK && stream.avail_out > 0);
  bytes.resize(stream.total_out);
  return {std::move(bytes), text.size(), checksum};
}

/// What minizip writes to in place of a file.
struct MemoryFile {
  zlib_filefunc64_def functions() {
    zlib_filefunc64_def memory{};
    memory.opaque = this;
    memory.zopen64_file = [](voidpf own, const void*, int) { return own; };
    memory.zwrite_file = [](voidpf own, voidpf, const void* from, uLong size) -> uLong {
      auto& self = *static_cast<MemoryFile*>(own);
      try {
        self.bytes.replace(self.at, size, static_cast<const char*>(from), size);
      } catch (const std::exception&) {  // which may not pass through the C library
        return 0;
      }
      self.at += size;
      return size;
    };
    memory.ztell64_file = [](voidpf own, voidpf) -> ZPOS64_T {
      return static_cast<MemoryFile*>(own)->at;
    };
    memory.zseek64_file = [](voidpf own, voidpf, ZPOS64_T offset, int from) -> long {
      auto& self = *static_cast<MemoryFile*>(own);
      if (from == ZLIB_FILEFUNC_SEEK_SET) self.at = 0;
      if (from == ZLIB_FILEFUNC_SEEK_END) self.at = self.bytes.size();
      self.at += offset;
      return 0;
    };
    memory.zclose_file = memory.zerror_file = [](voidpf, voidpf) { return 0; };
    return memory;
  }

  std::string bytes;
  std::size_t at = 0;
};

void add_part(zipFile zip, const std::string& name, const Packed& part) {
  constexpr std::string_view kEmptyLastBlock("\3\0", 2);
  constexpr int kIsPacked = 1;
  // A fixed date, so that the same plan gives the same file.
  zip_fileinfo details{};
  details.tmz_date.tm_year = 1980;
  details.tmz_date.tm_mday = 1;
  const int is_huge = part.size >= std::numeric_limits<std::uint32_t>::max() ? 1 : 0;
  check_packing(zipOpenNewFileInZip2_64(zip, name.c_str(), &details, nullptr, 0, nullptr, 0,
                                        nullptr, Z_DEFLATED, Z_BEST_SPEED, kIsPacked,
                                        is_huge) == ZIP_OK);
  const auto write = [&](std::string_view bytes) {
    check_packing(zipWriteInFileInZip(zip, bytes.data(), bytes.size()) == ZIP_OK);
  };
  for (std::size_t at = 0; at < part.bytes.size(); at += kBytesPerTask)
    write(std::string_view(part.bytes).substr(at, kBytesPerTask));
  write(kEmptyLastBlock);
  check_packing(zipCloseFileInZipRaw64(zip, part.size, part.checksum) == ZIP_OK);
}

}  // namespace

Packed& Packed::operator+=(const Packed& next) {
  bytes += next.bytes;
  size += next.size;
  checksum = crc32_combine(checksum, next.checksum, static_cast<z_off_t>(next.size));
  return *this;
}

Packed packed(std::string_view text, Runtime& runtime) {
  constexpr double kNanosecondsPerByte = 8;
  std::vector<Packed> pieces((text.size() + kBytesPerTask - 1) / kBytesPerTask);
  runtime.finish_each(
      pieces.size(), kNanosecondsPerByte * static_cast<double>(text.size()),
      [&](std::size_t i) { pieces[i] = deflated(text.substr(i * kBytesPerTask, kBytesPerTask)); });
  Packed whole;
  for (const Packed& piece : pieces) whole += piece;
  return whole;
}

std::string zipped(const PackedParts& parts) {
  MemoryFile file;
  zlib_filefunc64_def functions = file.functions();
  const auto finish = [](zipFile zip) { return zipClose(zip, nullptr); };
  std::unique_ptr<void, decltype(finish)> zip(
      zipOpen2_64("", APPEND_STATUS_CREATE, nullptr, &functions), finish);
  check_packing(zip != nullptr);
  for (const auto& [name, part] : parts) add_part(zip.get(), name, part);
  check_packing(finish(zip.release()) == ZIP_OK);
  return std::move(file.bytes);
}

}  // namespace duewin::workbook
