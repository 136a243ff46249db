using MathNet.Numerics.LinearAlgebra;
using MpcSolver.Model;

namespace MpcSolver.Constraints.Contact;

/// <summary>Fits z = a x + b y + ½ (p x² + √2 q x y + r y² + κ z²) to points, and turns z until a = b = 0.</summary>
/// <remarks>With κ as the larger curvature it is exact for a cylinder and a sphere, even at a mesh's border.</remarks>
/// <param name="steps">From the point at which the normal is sought to its neighbours.</param>
/// <param name="rounding">How far each of them may be from where it was meant.</param>
internal sealed class QuadricFit(Vec3[] steps, double rounding)
{
    private const int Terms = 5;

    // Each turn gains two digits or more.
    private const int Turns = 6;

    // Keeps a curvature at zero that the points do not tell, as across a single layer of elements.
    private const double Damping = 1e-6;

    // A height carries the rounding of three coordinates at both of its ends, and the tilt that they give the plane.
    private const double Roundings = 4;

    private readonly double size = steps.Select(step => step.Length).DefaultIfEmpty().Max();

    // p, q and r, times the size.
    private Vec3 bend;

    /// <param name="normal">A first guess.</param>
    /// <param name="misfit">The share of the steepest slope to a neighbour by which the fit may miss another.</param>
    public SurfacePoint From(Vec3 normal, double misfit)
    {
        if (AreInPlane(normal))
            return new SurfacePoint(Relief.Flat, normal);
        Axes axes = Along(normal, Vec3.Unit((normal.LargestAxis + 1) % 3));
        for (int turn = 0; turn < Turns; turn++)
            axes = Turned(axes);
        if (AreInPlane(axes.Z))
            return new SurfacePoint(Relief.Flat, axes.Z);
        double allowed = misfit * steps.Max(step => Math.Abs(axes.Z.Dot(step)) / step.Length);
        double Off(Vec3 step) => size * Math.Abs(Miss(axes.ToLocal(step) / size));
        return Array.TrueForAll(steps, step => Off(step) <= allowed * step.Length + Roundings * rounding)
            ? new SurfacePoint(Relief.Curved, axes.Z, steps.Max(Off))
            : new SurfacePoint(Relief.Kinked, normal);
    }

    private static Axes Along(Vec3 z, Vec3 nearX)
    {
        Vec3 x = (nearX - nearX.Dot(z) * z).Normalized();
        return new Axes(x, z.Cross(x), z);
    }

    private static Vec3 Squares(Vec3 at) => 0.5 * new Vec3(at.X * at.X, Math.Sqrt(2) * at.X * at.Y, at.Y * at.Y);

    private bool AreInPlane(Vec3 normal) =>
        Array.TrueForAll(steps, step => Math.Abs(normal.Dot(step)) <= Roundings * rounding);

    private double Miss(Vec3 at)
    {
        double mean = (bend.X + bend.Z) / 2, spread = double.Hypot((bend.X - bend.Z) / 2, bend.Y / Math.Sqrt(2));
        return at.Z - bend.Dot(Squares(at)) - 0.5 * (mean + Math.CopySign(spread, mean)) * at.Z * at.Z;
    }

    // Least squares on the slopes, so that near points count as much as far ones.
    private Axes Turned(Axes axes)
    {
        var (products, right) = (new double[Terms, Terms], new double[Terms]);
        foreach (Vec3 step in steps)
        {
            Vec3 at = axes.ToLocal(step) / size, squares = Squares(at);
            ReadOnlySpan<double> terms = [at.X, at.Y, squares.X, squares.Y, squares.Z];
            double weight = 1 / at.Dot(at), miss = Miss(at);
            for (int i = 0; i < Terms; i++)
            {
                right[i] += weight * terms[i] * miss;
                for (int j = 0; j < Terms; j++)
                    products[i, j] += weight * terms[i] * terms[j];
            }
        }
        for (int i = 2; i < Terms; i++)
            products[i, i] += Damping;
        Vector<double> change =
            Matrix<double>.Build.DenseOfArray(products).LU().Solve(Vector<double>.Build.Dense(right));
        bend += new Vec3(change[2], change[3], change[4]);
        return Along(axes.ToBasic(new Vec3(-change[0], -change[1], 1)).Normalized(), axes.X);
    }
}
