using MpcSolver.Constraints;
using MpcSolver.Sparse;

namespace MpcSolver.Methods;

/// <summary>The system's unknowns, in an order in which only the border needs pivoting.</summary>
/// <remarks>
/// Each block's free components are followed by the multipliers of the short rows that make them dependent. The border
/// comes after all blocks, where it causes no fill: the wide rows' multipliers, and then their dependents. A part that
/// hangs on such a dependent is thus supported while it is eliminated.
/// </remarks>
internal sealed class Numbering
{
    private readonly WorkVectors work;

    public Numbering(ConstrainedProblem problem, SparseRow?[]? eliminated, IReadOnlyList<BorderRow> border)
    {
        work = problem.Work;
        OfDof = new int[problem.DofCount];
        OfRow = new int[problem.ActiveRows.Count];
        Array.Fill(OfDof, -1);
        Array.Fill(OfRow, -1);
        // For each component, the border row that makes it dependent, counted from 1.
        int[] rowAt = new int[border.Count > 0 ? OfDof.Length : 0];
        BorderRow? RowAt(int dof) => rowAt[dof] > 0 ? border[rowAt[dof] - 1] : null;
        var wide = new List<BorderRow>();
        for (int i = 0; i < border.Count; i++)
        {
            rowAt[problem.ActiveRows[border[i].Index].Pivot] = i + 1;
            if (border[i].IsWide)
                wide.Add(border[i]);
        }

        int blockSize = problem.Layout.BlockSize;
        int[] groupStart = new int[OfDof.Length / blockSize + 3];
        int groups = 0;
        for (int first = 0; first < OfDof.Length; first += blockSize)
        {
            for (int dof = first; dof < first + blockSize; dof++)
            {
                bool comesLast = border.Count > 0 && RowAt(dof) is { IsWide: true };
                if (!problem.Fixed[dof] && eliminated?[dof] is null && !comesLast)
                    OfDof[dof] = Count++;
            }
            for (int dof = first; dof < first + blockSize && border.Count > 0; dof++)
            {
                if (RowAt(dof) is { IsWide: false } row)
                    OfRow[row.Index] = Count++;
            }
            if (Count > groupStart[groups])
                groupStart[++groups] = Count;
        }

        FirstOfBorder = Count;
        foreach (BorderRow row in wide)
            OfRow[row.Index] = Count++;
        foreach (BorderRow row in wide)
            OfDof[problem.ActiveRows[row.Index].Pivot] = Count++;
        if (HasBorder)
            groupStart[++groups] = Count;
        Groups = new UnknownGroups(groupStart[..(groups + 1)], HasBorder ? 1 : 0);
        MultiplierCount = border.Count;
    }

    /// <summary>Each component's unknown, or -1 if it is fixed or eliminated.</summary>
    public int[] OfDof { get; }

    /// <summary>The unknown of each active row's multiplier, or -1 if it has none.</summary>
    public int[] OfRow { get; }

    public int Count { get; }

    public int MultiplierCount { get; }

    /// <summary>The border's first unknown. Those before it are in the order of their components.</summary>
    public int FirstOfBorder { get; }

    public bool HasBorder => FirstOfBorder < Count;

    public UnknownGroups Groups { get; }

    /// <summary>A vector over the unknowns, from one over components and one over rows.</summary>
    public double[] Gather(double[] atDofs, double[]? atRows = null)
    {
        double[] x = work.Zeros(Count);
        Place(atDofs, OfDof, x);
        Place(atRows ?? [], OfRow, x);
        return x;
    }

    /// <summary>The displacements among the unknowns, and 0 for the other components.</summary>
    public double[] Displacements(double[] x) => Pick(x, OfDof);

    /// <summary>The multipliers among the unknowns, and 0 for the other rows.</summary>
    public double[] Multipliers(double[] x) => Pick(x, OfRow);

    private static void Place(double[] values, int[] unknowns, double[] x)
    {
        for (int i = 0; i < values.Length; i++)
        {
            if (unknowns[i] >= 0)
                x[unknowns[i]] = values[i];
        }
    }

    private double[] Pick(double[] x, int[] unknowns)
    {
        double[] values = work.Zeros(unknowns.Length);
        for (int i = 0; i < values.Length; i++)
        {
            if (unknowns[i] >= 0)
                values[i] = x[unknowns[i]];
        }
        return values;
    }
}
