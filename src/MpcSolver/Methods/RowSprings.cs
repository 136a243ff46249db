using MpcSolver.Constraints;

namespace MpcSolver.Methods;

/// <summary>A row c with a spring w, which adds w cᵀc to K.</summary>
/// <param name="Index">Its place among the active rows.</param>
internal sealed record WeightedRow(int Index, SparseRow Row, double Weight);

/// <summary>CᵀWC, kept as the rows of C that have a spring, each with its term of the diagonal W.</summary>
internal sealed class RowSprings
{
    private readonly List<WeightedRow> rows = [];

    public IReadOnlyList<WeightedRow> Rows => rows;

    public void Add(int index, SparseRow row, double weight) => rows.Add(new WeightedRow(index, row, weight));

    /// <summary>F + CᵀWQ, in the place of F.</summary>
    public double[] AddForces(double[] f, double[] q)
    {
        foreach (var (k, c, w) in rows)
            c.AddTo(f, w * q[k]);
        return f;
    }
}
