using MpcSolver.Model;

namespace MpcSolver.Elements;

/// <summary>One component, 0 to 5, of a grid or scalar point.</summary>
internal readonly record struct Terminal(Grid Grid, int Component)
{
    public int Dof => Grid.Dof(Component);
}

/// <summary>An element that acts on u₁ − u₂. A null terminal is the ground.</summary>
internal abstract class ScalarElement(CardOrigin origin, Terminal? first, Terminal? second)
    : Element(origin, first is { } a && second is { } b ? [a.Grid, b.Grid] : [(first ?? second)!.Value.Grid])
{
    private const sbyte Ground = -1;

    private readonly sbyte firstComponent = (sbyte)(first?.Component ?? Ground);
    private readonly sbyte secondComponent = (sbyte)(second?.Component ?? Ground);

    public override ElementShape Shape => Grids.Length == 2 ? ElementShape.Line : ElementShape.Point;

    public override int Width => 1;

    public override int FirstComponent(int node) => IsFirst(node) ? firstComponent : secondComponent;

    protected Terminal? First => firstComponent == Ground ? null : new Terminal(Grids[0], firstComponent);

    protected Terminal? Second => secondComponent == Ground ? null : new Terminal(Grids[^1], secondComponent);

    /// <summary>The sign of one of its grids in u₁ − u₂.</summary>
    protected int Sign(int node) => IsFirst(node) ? 1 : -1;

    /// <summary>Fills the matrix of the energy ½ c (u₁ − u₂)².</summary>
    protected void FillCoupling(double coefficient, Span<double> matrix)
    {
        for (int i = 0; i < Size; i++)
        {
            for (int j = 0; j < Size; j++)
                matrix[i * Size + j] = Sign(i) * Sign(j) * coefficient;
        }
    }

    private bool IsFirst(int node) => node == 0 && firstComponent != Ground;
}
