namespace MpcSolver.Constraints.Rigid;

/// <summary>The least squares of <see cref="RigidFit"/> by the normal equations, where those lose nothing.</summary>
/// <remarks>That is the usual RBE3, with like weights on a well spread patch. It needs no copy of S.</remarks>
internal sealed class NormalFit
{
    // Up to this condition number of SᵀWS, scaled to a unit diagonal, the shares keep thirteen digits.
    private const double WorstCondition = 1e3;

    private readonly double[] motions, inverse;
    private readonly List<double> weights;
    private readonly double[] shares;

    private NormalFit(double[] motions, List<double> weights, double[] inverse, double condition)
    {
        (this.motions, this.weights, this.inverse, shares) = (motions, weights, inverse, new double[weights.Count]);
        RoundOff = condition * Math.ScaleB(1, -52);
    }

    /// <summary>The part of the largest share below which another is round-off.</summary>
    public double RoundOff { get; }

    /// <param name="motions">S, row by row.</param>
    /// <param name="rankTolerance">Every singular value of S must be above this share of the largest.</param>
    /// <returns>Null if the fit needs an <see cref="OrthogonalFit"/>.</returns>
    public static NormalFit? Of(double[] motions, List<double> weights, double rankTolerance)
    {
        double least = double.MaxValue, most = 0;
        foreach (double weight in weights)
            (least, most) = (Math.Min(least, weight), Math.Max(most, weight));
        double[] matrix = NormalMatrix(motions, weights, 0, weights.Count), inverse = [.. matrix];
        if (!(least > 0 && TryInvert(inverse)))
            return null;

        // The trace of a definite matrix times that of its inverse bounds its condition number.
        double trace = 0, traceOfInverse = 0, condition = 0;
        for (int diagonal = 0; diagonal < matrix.Length; diagonal += 7)
        {
            (trace, traceOfInverse) = (trace + matrix[diagonal], traceOfInverse + inverse[diagonal]);
            condition += 6 * matrix[diagonal] * inverse[diagonal];
        }
        bool seesAll = most / least * trace * traceOfInverse * rankTolerance * rankTolerance < 1;
        return seesAll && condition <= WorstCondition ? new NormalFit(motions, weights, inverse, condition) : null;
    }

    /// <summary>m (SᵀWS)⁻¹SᵀW: what each fitted component adds to the motion of one whose row of S is m.</summary>
    /// <returns>Good until the next call.</returns>
    public double[] Shares(double[] motion)
    {
        double[] y = new double[6];
        for (int i = 0; i < inverse.Length; i++)
            y[i % 6] += motion[i / 6] * inverse[i];
        for (int k = 0; k < shares.Length; k++)
        {
            double sum = 0;
            for (int j = 0; j < 6; j++)
                sum += motions[6 * k + j] * y[j];
            shares[k] = weights[k] * sum;
        }
        return shares;
    }

    // SᵀWS over some rows. Summed by halves, its round-off hardly grows with their number.
    private static double[] NormalMatrix(double[] motions, List<double> weights, int first, int end)
    {
        if (end - first > 64)
        {
            double[] lower = NormalMatrix(motions, weights, first, (first + end) / 2);
            double[] upper = NormalMatrix(motions, weights, (first + end) / 2, end);
            for (int i = 0; i < lower.Length; i++)
                lower[i] += upper[i];
            return lower;
        }
        double[] sum = new double[36];
        for (int k = first; k < end; k++)
        {
            ReadOnlySpan<double> row = motions.AsSpan(6 * k, 6);
            for (int i = 0; i < 6; i++)
            {
                for (int j = 0; j < 6 && row[i] != 0; j++)
                    sum[6 * i + j] += weights[k] * row[i] * row[j];
            }
        }
        return sum;
    }

    // Gauss-Jordan in place. A definite matrix needs no pivoting.
    private static bool TryInvert(double[] a)
    {
        for (int p = 0; p < 6; p++)
        {
            double pivot = a[7 * p];
            if (!(pivot > 0))
                return false;
            a[7 * p] = 1;
            for (int j = 0; j < 6; j++)
                a[6 * p + j] /= pivot;
            for (int i = 0; i < 6; i++)
            {
                if (i == p)
                    continue;
                double factor = a[6 * i + p];
                a[6 * i + p] = 0;
                for (int j = 0; j < 6; j++)
                    a[6 * i + j] -= factor * a[6 * p + j];
            }
        }
        return true;
    }
}
