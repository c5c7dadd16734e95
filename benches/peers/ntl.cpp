// NTL's side of compare.py. The first input line is "half-gcd P" or "factor P", and a list of polynomials
// follows as "[[c0 c1 ...] ...]". Prints the seconds that the work alone took.
#include <NTL/lzz_pXFactoring.h>

#include <chrono>
#include <iostream>
#include <string>

int main() {
  std::string job;
  long prime;
  std::cin >> job >> prime;
  NTL::zz_pPush modulus(prime);
  NTL::Vec<NTL::zz_pX> operands;
  std::cin >> operands;

  const auto began = std::chrono::steady_clock::now();
  if (job == "factor") {
    NTL::vec_pair_zz_pX_long factors;
    for (const NTL::zz_pX& m : operands) NTL::CanZass(factors, m);
  } else {
    NTL::zz_pXMatrix cofactors;
    NTL::HalfGCD(cofactors, operands[0], operands[1], deg(operands[0]) / 2);
  }
  std::cout << std::chrono::duration<double>(std::chrono::steady_clock::now() - began).count();
}
