using MpcSolver.Sparse.Kernels;

namespace MpcSolver.Sparse.Factorization;

/// <summary>Recovers solutions of A from the factor of B = A + U S Uᵀ, whose weak pivots were strengthened.</summary>
/// <remarks>
/// A part that only the border holds leaves such pivots, one for each of its rigid motions. S holds the signs of what
/// was added and U its square roots. By Woodbury's identity A⁻¹ = B⁻¹ + B⁻¹U C⁻¹UᵀB⁻¹, with the capacitance
/// matrix C = S − UᵀB⁻¹U. So A is singular exactly if C is, and its inertia is that of B plus that of C less that
/// of S. See W. W. Hager, "Updating the inverse of a matrix", SIAM Review 31 (1989), 221–239.
/// </remarks>
internal sealed class WeakPivotCorrection
{
    // Each weak pivot costs a solve. Those that the border does not explain are nearly always free motions.
    private const int MostUnexplainedPivots = 600;

    // C's terms are differences of numbers near 1, so a column below some fifty roundings of 1 is null.
    private const double NullCapacitance = 1e-14;

    private readonly int[] unknowns;
    private readonly double[] roots;
    private readonly Action<IReadOnlyList<double[]>> solveStrengthened;
    private readonly PivotedLdl capacitance;
    private readonly Workers workers;
    private readonly int size;

    // B⁻¹U, kept if it has few columns, so that a correction needs no second solve.
    private readonly double[][]? unitResponses;

    public WeakPivotCorrection(
        int[] unknowns, double[] pivotScale, Action<IReadOnlyList<double[]>> solveStrengthened, Workers workers)
    {
        (this.unknowns, this.solveStrengthened, this.workers) = (unknowns, solveStrengthened, workers);
        roots = new double[unknowns.Length];
        for (int i = 0; i < roots.Length; i++)
            roots[i] = Math.Sqrt(Math.Abs(pivotScale[unknowns[i]]));
        size = pivotScale.Length;
        double[][] lowerRows = new double[unknowns.Length][];
        for (int first = 0; first < unknowns.Length; first += Substitution.MaxColumns)
        {
            double[][] units = new double[Math.Min(Substitution.MaxColumns, unknowns.Length - first)][];
            for (int j = 0; j < units.Length; j++)
                (units[j] = new double[first + j + 1])[^1] = 1;
            double[][] responses = Responses(units);
            for (int i = first; i < first + units.Length; i++)
            {
                double[] row = lowerRows[i] = Project(responses[i - first], i + 1);
                for (int j = 0; j <= i; j++)
                    row[j] = -row[j];
                row[i] += double.CopySign(1, pivotScale[unknowns[i]]);
                ExtraNegativePivots -= pivotScale[unknowns[i]] < 0 ? 1 : 0;
            }
            if (units.Length == unknowns.Length)
                unitResponses = responses;
        }
        capacitance = new PivotedLdl(lowerRows, NullCapacitance, workers);
        ExtraNegativePivots += capacitance.NegativePivots;
    }

    public bool IsSingular => capacitance.IsSingular;

    /// <summary>The negative eigenvalues of A less those of B.</summary>
    public int ExtraNegativePivots { get; }

    /// <summary>More weak pivots than this are taken for a singular matrix. A border unknown can hold one.</summary>
    public static int MostPivots(int borderSize) => borderSize + MostUnexplainedPivots;

    /// <summary>Turns each column x = B⁻¹b into A⁻¹b, by adding B⁻¹U C⁻¹Uᵀx.</summary>
    public void Correct(IReadOnlyList<double[]> columns)
    {
        if (IsSingular)
            return;
        for (int first = 0; first < columns.Count; first += Substitution.MaxColumns)
        {
            double[][] forces = new double[Math.Min(Substitution.MaxColumns, columns.Count - first)][];
            for (int j = 0; j < forces.Length; j++)
                capacitance.Solve(forces[j] = Project(columns[first + j], unknowns.Length));
            double[][] responses = unitResponses ?? Responses(forces);
            workers.For(forces.Length, j =>
            {
                if (unitResponses is null)
                    Vectors.AddMultiple(columns[first + j], 1, responses[j]);
                for (int i = 0; i < unitResponses?.Length; i++)
                    Vectors.AddMultiple(columns[first + j], forces[j][i], responses[i]);
            });
        }
    }

    /// <summary>B⁻¹U f for each f.</summary>
    private double[][] Responses(double[][] forces)
    {
        double[][] columns = Array.ConvertAll(forces, f =>
        {
            double[] column = new double[size];
            for (int i = 0; i < f.Length; i++)
                column[unknowns[i]] = roots[i] * f[i];
            return column;
        });
        solveStrengthened(columns);
        return columns;
    }

    /// <summary>The first terms of Uᵀx.</summary>
    private double[] Project(double[] x, int count)
    {
        double[] terms = new double[count];
        for (int i = 0; i < count; i++)
            terms[i] = roots[i] * x[unknowns[i]];
        return terms;
    }
}
