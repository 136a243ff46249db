using MathNet.Numerics.LinearAlgebra;

namespace MpcSolver.Constraints.Rigid;

/// <summary>The least squares of <see cref="RigidFit"/> by orthogonal factors, for any rank and any weights.</summary>
/// <remarks>Weights play no part in deciding which motions are determined, so they may be tiny or negative.</remarks>
internal sealed class OrthogonalFit
{
    // QᵀJQ is the identity for positive weights. Where it falls below this, ten digits have cancelled.
    private const double CancelledWeights = 1e-10;

    private readonly Matrix<double> seen;
    private readonly Matrix<double>? fit;

    /// <param name="motions">S, row by row.</param>
    /// <param name="rankTolerance">A singular value of S below this share of the largest is an unseen motion.</param>
    public OrthogonalFit(double[] motions, List<double> weights, double rankTolerance)
    {
        // Rows of zeros give S the six rows that its decompositions need.
        int given = weights.Count;
        var s = Matrix<double>.Build.Dense(Math.Max(given, 6), 6, (i, j) => i < given ? motions[6 * i + j] : 0);
        var svd = s.QR().R.Svd();
        Rank = svd.S.Count(value => value > rankTolerance * svd.S[0]);
        seen = svd.VT.SubMatrix(0, Math.Max(Rank, 1), 0, 6).Transpose();
        if (Rank > 0)
            fit = WeightedInverse(TallProduct(s, seen), [.. weights, .. new double[s.RowCount - given]]);
    }

    public int Rank { get; }

    public bool Exists => fit is not null;

    /// <summary>The share of a component's row of S that lies in motions which the fit does not see.</summary>
    public double UnseenShare(double[] motion)
    {
        var row = Vector<double>.Build.Dense(motion);
        return (row - seen * (row * seen)).L2Norm() / row.L2Norm();
    }

    /// <inheritdoc cref="NormalFit.Shares"/>
    public double[] Shares(double[] motion) =>
        TallProduct(fit!, (Vector<double>.Build.Dense(motion) * seen).ToColumnMatrix()).AsColumnMajorArray();

    // (AᵀWA)⁻¹AᵀW without squaring A's condition: with √|W| A = QR and J = sign W, it is R⁻¹ (QᵀJQ)⁻¹ QᵀJ √|W|.
    // It is returned transposed, with a row for each component.
    private static Matrix<double>? WeightedInverse(Matrix<double> a, List<double> weights)
    {
        // Householder QR stays accurate under widely different weights if the heavy rows come first:
        // M. J. D. Powell and J. K. Reid, "On applying Householder transformations to linear least squares problems",
        // Proceedings of IFIP Congress 1968, North-Holland (1969), 122–126.
        int[] order = [.. Enumerable.Range(0, a.RowCount).OrderByDescending(i => Math.Abs(weights[i]))];
        double[] roots = Array.ConvertAll(order, i => Math.Sqrt(Math.Abs(weights[i] / weights[order[0]])));
        var qr = Matrix<double>.Build.Dense(a.RowCount, a.ColumnCount, (i, j) => roots[i] * a.At(order[i], j)).QR();
        Matrix<double> middle = Matrix<double>.Build.Dense(a.ColumnCount, a.ColumnCount, (j, k) =>
        {
            double sum = 0;
            for (int i = 0; i < order.Length; i++)
                sum += Math.Sign(weights[order[i]]) * qr.Q.At(i, j) * qr.Q.At(i, k);
            return sum;
        });
        if (!(middle.Svd(computeVectors: false).S.Minimum() > CancelledWeights))
            return null;

        Matrix<double> sorted = TallProduct(qr.Q, (qr.R.Inverse() * middle.Inverse()).Transpose());
        var inverse = Matrix<double>.Build.Dense(a.RowCount, a.ColumnCount);
        for (int i = 0; i < order.Length; i++)
        {
            for (int j = 0; j < a.ColumnCount; j++)
                inverse.At(order[i], j, Math.Sign(weights[order[i]]) * roots[i] * sorted.At(i, j));
        }
        return inverse;
    }

    // The library's product copies every row into an array of its own, which is most of the time of a wide RBE3.
    private static Matrix<double> TallProduct(Matrix<double> tall, Matrix<double> small)
    {
        int rows = tall.RowCount;
        double[] columns = tall.AsColumnMajorArray(), product = new double[rows * small.ColumnCount];
        for (int j = 0; j < small.ColumnCount; j++)
        {
            for (int k = 0; k < small.RowCount; k++)
            {
                double factor = small.At(k, j);
                for (int i = 0; i < rows; i++)
                    product[j * rows + i] += columns[k * rows + i] * factor;
            }
        }
        return Matrix<double>.Build.Dense(rows, small.ColumnCount, product);
    }
}
