/* Greatest common
   divisor. */
unsigned gcd(unsigned a, unsigned b) {
  return b == 0u ? a : gcd(b, a % b);  // Euclid
}
const char *sign = "π ≈ 3.14";
