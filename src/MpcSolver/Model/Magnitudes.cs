using System.Runtime.InteropServices;

namespace MpcSolver.Model;

internal static class Magnitudes
{
    /// <summary>For a vector of equal blocks, the largest magnitude at each place of a block.</summary>
    /// <remarks>Without their signs, doubles are in the order of their bits, where NaN is the largest of all.</remarks>
    public static double[] LargestByPlace(ReadOnlySpan<double> values, int blockSize)
    {
        ReadOnlySpan<long> bits = MemoryMarshal.Cast<double, long>(values);
        double[] largest = new double[blockSize];
        Span<long> largestBits = MemoryMarshal.Cast<double, long>(largest.AsSpan());
        for (int first = 0; first < bits.Length; first += blockSize)
        {
            ReadOnlySpan<long> block = bits.Slice(first, largestBits.Length);
            for (int place = 0; place < block.Length; place++)
            {
                if ((block[place] & long.MaxValue) > largestBits[place])
                    largestBits[place] = block[place] & long.MaxValue;
            }
        }
        return largest;
    }
}
