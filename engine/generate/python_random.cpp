#include "generate/python_random.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <cassert>
#include <cmath>
#include <string>
#include <vector>

namespace duewin {
namespace {

// FIPS 180-4. Written out because seeding is its only use, which is not worth a dependency.
constexpr std::array<std::uint64_t, 80> kRoundConstants{
    0x428a2f98d728ae22, 0x7137449123ef65cd, 0xb5c0fbcfec4d3b2f, 0xe9b5dba58189dbbc,
    0x3956c25bf348b538, 0x59f111f1b605d019, 0x923f82a4af194f9b, 0xab1c5ed5da6d8118,
    0xd807aa98a3030242, 0x12835b0145706fbe, 0x243185be4ee4b28c, 0x550c7dc3d5ffb4e2,
    0x72be5d74f27b896f, 0x80deb1fe3b1696b1, 0x9bdc06a725c71235, 0xc19bf174cf692694,
    0xe49b69c19ef14ad2, 0xefbe4786384f25e3, 0x0fc19dc68b8cd5b5, 0x240ca1cc77ac9c65,
    0x2de92c6f592b0275, 0x4a7484aa6ea6e483, 0x5cb0a9dcbd41fbd4, 0x76f988da831153b5,
    0x983e5152ee66dfab, 0xa831c66d2db43210, 0xb00327c898fb213f, 0xbf597fc7beef0ee4,
    0xc6e00bf33da88fc2, 0xd5a79147930aa725, 0x06ca6351e003826f, 0x142929670a0e6e70,
    0x27b70a8546d22ffc, 0x2e1b21385c26c926, 0x4d2c6dfc5ac42aed, 0x53380d139d95b3df,
    0x650a73548baf63de, 0x766a0abb3c77b2a8, 0x81c2c92e47edaee6, 0x92722c851482353b,
    0xa2bfe8a14cf10364, 0xa81a664bbc423001, 0xc24b8b70d0f89791, 0xc76c51a30654be30,
    0xd192e819d6ef5218, 0xd69906245565a910, 0xf40e35855771202a, 0x106aa07032bbd1b8,
    0x19a4c116b8d2d0c8, 0x1e376c085141ab53, 0x2748774cdf8eeb99, 0x34b0bcb5e19b48a8,
    0x391c0cb3c5c95a63, 0x4ed8aa4ae3418acb, 0x5b9cca4f7763e373, 0x682e6ff3d6b2b8a3,
    0x748f82ee5defb2fc, 0x78a5636f43172f60, 0x84c87814a1f0ab72, 0x8cc702081a6439ec,
    0x90befffa23631e28, 0xa4506cebde82bde9, 0xbef9a3f7b2c67915, 0xc67178f2e372532b,
    0xca273eceea26619c, 0xd186b8c721c0c207, 0xeada7dd6cde0eb1e, 0xf57d4f7fee6ed178,
    0x06f067aa72176fba, 0x0a637dc5a2c898a6, 0x113f9804bef90dae, 0x1b710b35131c471b,
    0x28db77f523047d84, 0x32caab7b40c72493, 0x3c9ebe0a15c9bebc, 0x431d67c49c100d4c,
    0x4cc5d4becb3e42b6, 0x597f299cfc657e2a, 0x5fcb6fab3ad6faec, 0x6c44198c4a475817};
constexpr std::array<std::uint64_t, 8> kInitialHash{
    0x6a09e667f3bcc908, 0xbb67ae8584caa73b, 0x3c6ef372fe94f82b, 0xa54ff53a5f1d36f1,
    0x510e527fade682d1, 0x9b05688c2b3e6c1f, 0x1f83d9abfb41bd6b, 0x5be0cd19137e2179};

/// SHA-512 of a text that fits in one block.
std::string sha512(std::string_view text) {
  assert(text.size() < 112);
  using std::rotr;
  std::array<std::uint64_t, 80> w{};
  for (std::size_t i = 0; i <= text.size(); ++i) {
    const std::uint64_t byte = i < text.size() ? static_cast<unsigned char>(text[i]) : 0x80;
    w[i / 8] |= byte << (56 - 8 * (i % 8));
  }
  w[15] = 8 * text.size();
  for (std::size_t t = 16; t < 80; ++t) {
    w[t] = w[t - 16] + (rotr(w[t - 15], 1) ^ rotr(w[t - 15], 8) ^ w[t - 15] >> 7U) + w[t - 7] +
           (rotr(w[t - 2], 19) ^ rotr(w[t - 2], 61) ^ w[t - 2] >> 6U);
  }
  std::array state = kInitialHash;
  for (std::size_t t = 0; t < 80; ++t) {
    const auto [a, b, c, d, e, f, g, h] = state;
    const std::uint64_t t1 = h + (rotr(e, 14) ^ rotr(e, 18) ^ rotr(e, 41)) + ((e & f) ^ (~e & g)) +
                             kRoundConstants[t] + w[t];
    const std::uint64_t t2 =
        (rotr(a, 28) ^ rotr(a, 34) ^ rotr(a, 39)) + ((a & b) ^ (a & c) ^ (b & c));
    state = {t1 + t2, a, b, c, d + t1, e, f, g};
  }
  std::string digest;
  for (std::size_t i = 0; i < 64; ++i) {
    digest += static_cast<char>((state[i / 8] + kInitialHash[i / 8]) >> (56 - 8 * (i % 8)));
  }
  return digest;
}

/// A seed sequence that fills the Mersenne Twister's state as its authors' init_by_array does.
struct ArraySeed {
  using result_type = std::uint32_t;
  std::vector<std::uint32_t> key;

  template <class Iterator>
  void generate(Iterator state, Iterator end) const {
    const auto size = static_cast<std::uint32_t>(end - state);
    const auto mixed = [&](std::uint32_t i) { return state[i - 1] ^ state[i - 1] >> 30U; };
    state[0] = 19650218;
    for (std::uint32_t i = 1; i < size; ++i) state[i] = 1812433253U * mixed(i) + i;
    std::uint32_t i = 1;
    const auto advance = [&] {
      if (++i < size) return;
      state[0] = state[size - 1];
      i = 1;
    };
    for (std::uint32_t step = 0; step < size; ++step, advance()) {
      const auto j = static_cast<std::uint32_t>(step % key.size());
      state[i] = (state[i] ^ mixed(i) * 1664525U) + key[j] + j;
    }
    for (std::uint32_t step = 1; step < size; ++step, advance()) {
      state[i] = (state[i] ^ mixed(i) * 1566083941U) - i;
    }
    state[0] = 0x80000000U;
  }
};

}  // namespace

double round_as_printed(double value, int digits, std::chars_format format) {
  std::array<char, 64> text{};
  const char* end =
      std::to_chars(text.data(), text.data() + text.size(), value, format, digits).ptr;
  std::from_chars(text.data(), end, value);
  return value;
}

// The key is the text followed by its digest, read as one big-endian number.
PythonRandom::PythonRandom(std::string_view seed) {
  std::string bytes = std::string(seed) + sha512(seed);
  std::reverse(bytes.begin(), bytes.end());
  ArraySeed sequence{std::vector<std::uint32_t>((bytes.size() + 3) / 4)};
  for (std::size_t i = 0; i < bytes.size(); ++i) {
    sequence.key[i / 4] |= std::uint32_t{static_cast<unsigned char>(bytes[i])} << (8 * (i % 4));
  }
  engine_.seed(sequence);
}

double PythonRandom::uniform(double low, double high) {
  const std::uint64_t upper = engine_() >> 5U;
  const std::uint64_t lower = engine_() >> 6U;
  return low + (high - low) * (static_cast<double>(upper << 26U | lower) * 0x1p-53);
}

std::size_t PythonRandom::below(std::size_t end) {
  assert(end > 0 && std::bit_width(end) <= 32);
  for (;;) {
    if (const std::size_t draw = engine_() >> (32 - std::bit_width(end)); draw < end) return draw;
  }
}

// By Kinderman and Monahan's ratio of uniforms.
double PythonRandom::lognormal(double mean, double deviation) {
  for (;;) {
    const double first = uniform(0, 1);
    const double second = 1 - uniform(0, 1);
    const double normal = 4 * std::exp(-0.5) / std::sqrt(2.0) * (first - 0.5) / second;
    if (normal * normal / 4 <= -std::log(second)) return std::exp(mean + normal * deviation);
  }
}

}  // namespace duewin
