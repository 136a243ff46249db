using MpcSolver.Elements;
using MpcSolver.Model;

namespace MpcSolver.Analysis;

/// <summary>Moves an element's vectors and matrices between its basic frame and the model's CD frames.</summary>
internal static class ElementVectors
{
    /// <summary>The place in the model's vectors of the first of an element's components at one of its grids.</summary>
    public static int FirstDof(this Element element, int node) => element.Grids[node].Dof(element.FirstComponent(node));

    /// <summary>Picks an element's displacements, as <see cref="Element.Recover"/> wants them.</summary>
    public static void Gather(this Element element, double[] modelVector, Span<double> own)
    {
        int width = element.Width;
        for (int node = 0; node < element.Grids.Length; node++)
        {
            for (int c = 0, first = element.FirstDof(node); c < width; c++)
                own[node * width + c] = modelVector[first + c];
            if (width == 1 || !element.Grids[node].HasOwnAxes)
                continue;
            Axes axes = element.Grids[node].Axes;
            for (int start = node * width; start < (node + 1) * width; start += 3)
                axes.ToBasic(Vec3.At(own, start)).CopyTo(own, start);
        }
    }

    /// <summary>Adds an element's forces to the model's.</summary>
    public static void Scatter(this Element element, Span<double> own, double[] modelVector)
    {
        element.TurnToGrids(own);
        int width = element.Width;
        for (int node = 0; node < element.Grids.Length; node++)
        {
            for (int c = 0, first = element.FirstDof(node); c < width; c++)
                modelVector[first + c] += own[node * width + c];
        }
    }

    /// <summary>Fills a zeroed span with an element's stiffness in its grids' CD frames: RᵀK R.</summary>
    public static void StiffnessAtGrids(this Element element, Span<double> matrix)
    {
        element.Stiffness(matrix);
        element.TurnMatrixToGrids(matrix);
    }

    /// <summary>The same for its mass.</summary>
    public static void MassAtGrids(this Element element, MassModel masses, Span<double> matrix)
    {
        element.Mass(masses, matrix);
        element.TurnMatrixToGrids(matrix);
    }

    private static void TurnMatrixToGrids(this Element element, Span<double> matrix)
    {
        int size = element.Size;
        if (element.Width == 1 || !Array.Exists(element.Grids, grid => grid.HasOwnAxes))
            return;
        for (int pass = 0; pass < 2; pass++)
        {
            for (int row = 0; row < size; row++)
                element.TurnToGrids(matrix.Slice(row * size, size));
            for (int row = 0; row < size; row++)
            {
                for (int column = 0; column < row; column++)
                {
                    int below = row * size + column, above = column * size + row;
                    (matrix[below], matrix[above]) = (matrix[above], matrix[below]);
                }
            }
        }
    }

    private static bool IsTurnedAt(this Element element, int node) =>
        element.Width > 1 && element.Grids[node].HasOwnAxes;

    private static void TurnToGrids(this Element element, Span<double> own)
    {
        int width = element.Width;
        for (int node = 0; node < element.Grids.Length; node++)
        {
            if (!element.IsTurnedAt(node))
                continue;
            Axes axes = element.Grids[node].Axes;
            for (int start = node * width; start < (node + 1) * width; start += 3)
                axes.ToLocal(Vec3.At(own, start)).CopyTo(own, start);
        }
    }
}
