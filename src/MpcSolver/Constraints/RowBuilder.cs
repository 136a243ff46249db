using MpcSolver.Elements;
using MpcSolver.Model;

namespace MpcSolver.Constraints;

/// <summary>Gathers the terms of a row, adding up those on the same component.</summary>
/// <param name="capacity">The terms that it has room for at first.</param>
internal sealed class RowBuilder(int capacity = 8)
{
    private const int MostMovesPerTerm = 8;

    private int[] dofs = new int[capacity];
    private double[] coefficients = new double[capacity];
    private int count;

    /// <summary>Drops the terms of a row that was never built.</summary>
    public RowBuilder Clear()
    {
        count = 0;
        return this;
    }

    public RowBuilder Add(int dof, double coefficient)
    {
        if (coefficient == 0)
            return this;
        if (count == dofs.Length)
        {
            Array.Resize(ref dofs, 2 * count);
            Array.Resize(ref coefficients, 2 * count);
        }
        (dofs[count], coefficients[count]) = (dof, coefficient);
        count++;
        return this;
    }

    /// <summary>Adds a · u, for a vector a in the basic frame and the grid's translation u.</summary>
    /// <param name="size">The size against which round-off in a is judged, if that is larger than a itself.</param>
    public RowBuilder AddTranslation(Grid grid, Vec3 a, double size = 0) => AddVector(grid, 0, a, size);

    /// <summary>Adds a · θ, likewise.</summary>
    public RowBuilder AddRotation(Grid grid, Vec3 a, double size = 0) => AddVector(grid, 3, a, size);

    /// <summary>Adds a · (u + θ × (point − x)): the motion of a point that the grid carries rigidly.</summary>
    public RowBuilder AddCarried(Grid grid, Vec3 point, Vec3 a)
    {
        Vec3 arm = point - grid.Position;
        double size = a.Length * (point.Length + grid.Position.Length);
        return AddTranslation(grid, a).AddRotation(grid, arm.Cross(a), size);
    }

    /// <summary>Adds e · (u_B − u_A), the stretch from A to B along a unit vector e.</summary>
    public RowBuilder AddStretch(Grid a, Grid b, Vec3 e) => AddTranslation(b, e).AddTranslation(a, -e);

    /// <summary>The row, with ascending components. The builder is then empty again.</summary>
    public ConstraintRow Build(CardOrigin origin, RowKind kind, int number, int dependent, Slack? slack = null)
    {
        var (ownDofs, ownCoefficients) = Take();
        return new ConstraintRow(origin, kind, number, ownDofs, ownCoefficients, dependent) { Slack = slack };
    }

    /// <summary>The same as bare terms.</summary>
    public (int[] Dofs, double[] Coefficients) Take()
    {
        Sort();
        int kept = 0;
        for (int k = 0; k < count;)
        {
            int dof = dofs[k];
            double sum = 0, magnitude = 0;
            for (; k < count && dofs[k] == dof; k++)
                (sum, magnitude) = (sum + coefficients[k], magnitude + Math.Abs(coefficients[k]));
            if (RoundOff.Clean(sum, magnitude) != 0)
                (dofs[kept], coefficients[kept++]) = (dof, sum);
        }
        count = 0;
        return (dofs.AsSpan(0, kept).ToArray(), coefficients.AsSpan(0, kept).ToArray());
    }

    // By insertion, since nearly every row is short or all but sorted. Any other goes to the library.
    private void Sort()
    {
        for (int k = 1, moves = 0; k < count; k++)
        {
            var (dof, coefficient) = (dofs[k], coefficients[k]);
            int place = k;
            for (; place > 0 && dofs[place - 1] > dof; place--)
                (dofs[place], coefficients[place]) = (dofs[place - 1], coefficients[place - 1]);
            (dofs[place], coefficients[place]) = (dof, coefficient);
            if ((moves += k - place) <= MostMovesPerTerm * count)
                continue;
            Array.Sort(dofs, coefficients, 0, count);
            return;
        }
    }

    private RowBuilder AddVector(Grid grid, int first, Vec3 a, double size)
    {
        Vec3 local = grid.HasOwnAxes ? grid.Axes.ToLocal(a) : a;
        double floor = RoundOff.InVector * Math.Max(size, a.LargestMagnitude);
        for (int axis = 0; axis < 3; axis++)
        {
            if (Math.Abs(local[axis]) > floor)
                Add(grid.Dof(first + axis), local[axis]);
        }
        return this;
    }
}
