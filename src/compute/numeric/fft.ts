export interface ComplexArray {
  real: Float64Array;
  imaginary: Float64Array;
}

/** The discrete Fourier transform, Σ x[j] exp(−2πi jk/n), in place, by Cooley and Tukey. n is a power of two. */
export function fft({ real, imaginary }: ComplexArray): void {
  const size = real.length;
  reverseBitOrder(real);
  reverseBitOrder(imaginary);
  const cosines = new Float64Array(size >> 1).map((_, k) => Math.cos((2 * Math.PI * k) / size));
  const sines = new Float64Array(size >> 1).map((_, k) => -Math.sin((2 * Math.PI * k) / size));
  for (let half = 1, stride = size >> 1; half < size; half *= 2, stride >>= 1) {
    for (let start = 0; start < size; start += 2 * half) {
      for (let k = 0; k < half; k++) {
        const even = start + k;
        const odd = even + half;
        const turnedReal = real[odd] * cosines[k * stride] - imaginary[odd] * sines[k * stride];
        const turnedImaginary = real[odd] * sines[k * stride] + imaginary[odd] * cosines[k * stride];
        real[odd] = real[even] - turnedReal;
        imaginary[odd] = imaginary[even] - turnedImaginary;
        real[even] += turnedReal;
        imaginary[even] += turnedImaginary;
      }
    }
  }
}

function reverseBitOrder(values: Float64Array): void {
  for (let i = 1, reversed = 0; i < values.length; i++) {
    let bit = values.length >> 1;
    for (; reversed & bit; bit >>= 1) reversed ^= bit;
    reversed ^= bit;
    if (i < reversed) {
      const value = values[i];
      values[i] = values[reversed];
      values[reversed] = value;
    }
  }
}
