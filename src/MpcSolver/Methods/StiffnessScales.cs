using MpcSolver.Constraints;

namespace MpcSolver.Methods;

/// <summary>A positive stiffness for every component and row: the yardstick for weights, pivots and softness.</summary>
/// <remarks>
/// A component has its diagonal term of K, and a row that of its components in series, 1 / Σ c²/k. A component without
/// stiffness takes it over from the nearest rows that have some, so the scales follow any change of units.
/// </remarks>
internal sealed class StiffnessScales
{
    // A coefficient below this share of its row's largest gives the row no scale. With round-off of 1e-14 beside a
    // component without stiffness, the row would pass for 1e28 times as stiff as the structure.
    private const double NegligibleCoefficient = 1e-8;

    private readonly DofLayout layout;

    /// <param name="diagonal">The sizes of K's diagonal terms, 0 where they are only round-off. It is kept.</param>
    public StiffnessScales(double[] diagonal, bool[] isFixed, Echelon echelon, DofLayout layout)
    {
        (OfDof, this.layout) = (diagonal, layout);
        OfRow = new double[echelon.ActiveRows.Count];
        double[] largest = layout.LargestByPlace(diagonal);
        for (int place = 0; place < largest.Length; place++)
        {
            Largest = Math.Max(Largest, largest[place]);
            Stiffest = Math.Max(Stiffest, largest[place] / (layout.Lever(place) * layout.Lever(place)));
        }
        if (Largest == 0)
            Largest = Stiffest = 1;

        List<ConstraintRow> rows = echelon.ActiveRows.ConvertAll(active => active.Row);
        if (rows.Count > 0)
            Spread(rows, isFixed);
        for (int place = 0; place < layout.BlockSize; place++)
        {
            double fallback = Stiffest * layout.Lever(place) * layout.Lever(place);
            for (int dof = place; dof < diagonal.Length; dof += layout.BlockSize)
                diagonal[dof] = diagonal[dof] > 0 ? diagonal[dof] : fallback;
        }
        for (int k = 0; k < rows.Count; k++)
            OfRow[k] = OfRow[k] > 0 ? OfRow[k] : InSeries(rows[k], isFixed);
    }

    public double[] OfDof { get; }

    public double[] OfRow { get; }

    /// <summary>The largest diagonal term of K, or 1 if there is none.</summary>
    public double Largest { get; }

    /// <summary>The same with rotations taken at the model's size, so that it is a force per length.</summary>
    public double Stiffest { get; }

    /// <summary>1 / Σ c²/k over a row's free components that have a scale; 0 if none has.</summary>
    public double InSeries(SparseRow row, bool[] isFixed)
    {
        double Size(int k) => isFixed[row.Dofs[k]] ? 0 : Math.Abs(row.Coefficients[k]) / layout.Lever(row.Dofs[k]);
        double largest = 0, flexibility = 0;
        for (int k = 0; k < row.Dofs.Length; k++)
            largest = Math.Max(largest, Size(k));
        for (int k = 0; k < row.Dofs.Length; k++)
        {
            if (OfDof[row.Dofs[k]] > 0 && Size(k) > NegligibleCoefficient * largest)
                flexibility += row.Coefficients[k] * row.Coefficients[k] / OfDof[row.Dofs[k]];
        }
        return flexibility > 0 ? 1 / flexibility : 0;
    }

    // Breadth first from the stiff components, one layer of rows at a time.
    private void Spread(List<ConstraintRow> rows, bool[] isFixed)
    {
        ColumnIndex? columns = null;
        var inherited = new Dictionary<int, double>();
        for (int k = 0; k < rows.Count; k++)
            HandOn(k, rows[k], isFixed, inherited);
        while (inherited.Count > 0)
        {
            foreach (var (dof, scale) in inherited)
                OfDof[dof] = scale;
            if (columns is null && !OfRow.AsSpan().Contains(0))
                return;
            columns ??= new ColumnIndex(rows, isFixed.Length);
            var next = new Dictionary<int, double>();
            foreach (int dof in inherited.Keys)
            {
                foreach (int k in columns.Rows(dof))
                {
                    if (OfRow[k] == 0)
                        HandOn(k, rows[k], isFixed, next);
                }
            }
            inherited = next;
        }
    }

    // Finds a row's scale, and offers it to those of its components that have none. The largest offer counts.
    private void HandOn(int k, SparseRow row, bool[] isFixed, Dictionary<int, double> offers)
    {
        var (dofs, coefficients) = row;
        OfRow[k] = InSeries(row, isFixed);
        for (int j = 0; j < dofs.Length; j++)
        {
            double scale = OfRow[k] * coefficients[j] * coefficients[j];
            if (scale > 0 && OfDof[dofs[j]] == 0 && !isFixed[dofs[j]])
                offers[dofs[j]] = Math.Max(scale, offers.GetValueOrDefault(dofs[j]));
        }
    }
}
