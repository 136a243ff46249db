using MpcSolver.Elements.Beams;
using MpcSolver.Elements.Shells;
using MpcSolver.Model;
using MpcSolver.Sparse.Kernels;

namespace MpcSolver.Elements;

/// <summary>The grid forces of an <see cref="AccelerationField"/> on an element, from its mass matrix.</summary>
/// <remarks>
/// F = M (a, α) − ω × M (0, ω). The second term is what a spin does to mass off the grids: the centrifugal force of an
/// offset, and Euler's moment −ω × I ω of a rotary inertia.
/// </remarks>
internal static class BodyForces
{
    // The matrix of a 20-grid brick; larger ones go on the heap.
    private const int MostTermsOnStack = 60 * 60;

    /// <summary>Adds what <see cref="Element.Loads"/> leaves out, in the same layout.</summary>
    public static void Add(Element element, LoadCase loads, Span<double> forces)
    {
        // A beam whose mass is not lumped carries all of it along its span.
        if (element is Beam && loads.Masses.IsCoupled)
            return;
        foreach (AccelerationField field in loads.Accelerations)
            Add(element, loads.Masses, field, forces);
        (element as Beam)?.KeepLooseMoments(forces);
    }

    private static void Add(Element element, MassModel masses, AccelerationField field, Span<double> forces)
    {
        // A shell's inner unknowns share in its loads, so one with mid-side grids integrates M a itself.
        bool isIntegrated = element is Shell shell && ShellLoads.Integrates(shell, field);
        int size = element.Size;
        Span<double> mass = size * size <= MostTermsOnStack ? stackalloc double[size * size] : new double[size * size];
        Span<double> motion = new double[size];
        element.Mass(isIntegrated ? masses with { IsCoupled = true } : masses, mass);

        Wrench MotionOf(Grid grid) => new(isIntegrated ? default : field.Linear[grid.Index], field.Angular[grid.Index]);
        Gather(element, MotionOf, motion);
        for (int row = 0; row < size; row++)
            forces[row] += Vectors.Dot(motion, mass[(row * size)..]);

        // The terms of a direct matrix do not tell where its mass lies.
        if (field.Spin != default && element.Width == Dofs.PerGrid && element is not MatrixElement)
            AddSpin(field.Spin, mass, forces);
    }

    // With W = ω ωᵀ, ω × M (0, ω) = Σₖ Wₖ × M (0, eₖ).
    private static void AddSpin(Symmetric3 spin, ReadOnlySpan<double> mass, Span<double> forces)
    {
        int size = forces.Length;
        for (int column = 0; column < size; column++)
        {
            for (int row = 0; row < size && Dofs.IsRotation(column); row += 3)
                Vec3.At(mass, column * size + row).Cross(spin[column % 3]).AddTo(forces, row);
        }
    }

    private static void Gather(Element element, Func<Grid, Wrench> motionOf, Span<double> motion)
    {
        for (int node = 0, width = element.Width; node < element.Grids.Length; node++)
        {
            Grid grid = element.Grids[node];
            Wrench own = grid.IsScalar ? default : width == 1 ? motionOf(grid).ToLocal(grid.Axes) : motionOf(grid);
            for (int component = 0; component < width; component++)
                motion[node * width + component] = own[element.FirstComponent(node) + component];
        }
    }
}
