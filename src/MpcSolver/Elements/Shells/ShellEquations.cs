using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using MpcSolver.Elements.Shapes;
using MpcSolver.Model;

namespace MpcSolver.Elements.Shells;

/// <summary>
/// K = ∫Bᵀ C B dA of one shell, in memory from the caller's stack, with its inner unknowns condensed.
/// </summary>
/// <remarks>Methods with vectors cannot be precompiled, so they ask to be optimised at their first call.</remarks>
internal readonly ref struct ShellEquations
{
    /// <summary>
    /// An inner mode whose pivot falls below this share of its diagonal term has no stiffness of its own, and is held
    /// at zero. The round-off of the eliminations before it is a hundred times smaller.
    /// </summary>
    private const double EmptyPivot = 1e-12;

    private readonly Shell shell;
    private readonly Sample[] samples;
    private readonly int outer;

    /// <param name="room">As many values as <see cref="Room"/> says, which need not be zeros.</param>
    public ShellEquations(Shell shell, scoped in ShellSurface surface, Sample[] samples, Span<double> room)
    {
        (this.shell, this.samples, outer) = (shell, samples, Dofs.PerGrid * shell.Grids.Length);
        room.Clear();
        Areas = room[^samples.Length..];
        Strains = new StrainRows(room[..^samples.Length], StrainRows.StrideFor(shell.Basis.Unknowns));
        ShellStrains.Fill(shell, surface, samples, Strains, Areas);
        foreach (double area in Areas)
            Area += area;
        Shear = ShearStiffness.Of(shell, surface, Area);
    }

    /// <summary>B.</summary>
    public StrainRows Strains { get; }

    /// <summary>Each point's share of the area.</summary>
    public Span<double> Areas { get; }

    public ShearStiffness Shear { get; }

    /// <summary>
    /// The number of values in the matrix that <see cref="Condense(Span{double}, Span{double})"/> fills.
    /// </summary>
    public int MatrixSize => Strains.Stride * Strains.Stride;

    private double Area { get; }

    public static int Room(ShellBasis basis, Sample[] samples) =>
        samples.Length * (StrainRows.PerPoint * StrainRows.StrideFor(basis.Unknowns) + 1);

    /// <summary>Fills the lower triangle of K, and eliminates the inner unknowns from the last to the first.</summary>
    /// <param name="loads">A load on each unknown, which is condensed with them; or empty.</param>
    public StrainRows Condense(Span<double> room, Span<double> loads) => Condense(room, loads, shell.DrillingStiffness);

    /// <summary>Works out the inner unknowns from the grids' ones and the loads, which it overwrites.</summary>
    /// <remarks>
    /// It leaves out the drilling penalty, which may differ between subcases. So the results of a sum of subcases are
    /// the sum of their results.
    /// </remarks>
    [SkipLocalsInit]
    public void SolveInner(scoped Span<double> loads, scoped Span<double> unknowns)
    {
        StrainRows matrix = Condense(stackalloc double[MatrixSize], loads, drillingStiffness: 0);
        for (int inner = outer; inner < shell.Basis.Unknowns; inner++)
        {
            double rest = loads[inner];
            for (int column = 0; column < inner; column++)
                rest -= matrix[inner][column] * unknowns[column];
            unknowns[inner] = rest / matrix[inner][inner];
        }
    }

    // The runtime clears the stack far more slowly than a span does.
    [SkipLocalsInit]
    private StrainRows Condense(Span<double> room, Span<double> loads, double drillingStiffness)
    {
        var matrix = new StrainRows(room, Strains.Stride);
        var stresses = new StrainRows(stackalloc double[Strains.Values.Length], Strains.Stride);
        stresses.Values.Clear();
        FillStresses(stresses, drillingStiffness);
        Multiply(stresses.Values, matrix);

        Span<double> diagonal = stackalloc double[shell.Basis.Unknowns];
        for (int inner = outer; inner < diagonal.Length; inner++)
            diagonal[inner] = matrix[inner][inner];
        for (int inner = diagonal.Length - 1; inner >= outer; inner--)
        {
            if (matrix[inner][inner] > EmptyPivot * diagonal[inner])
                Eliminate(matrix, inner, loads);
            else
                matrix[inner][inner] = double.PositiveInfinity;
        }
        return matrix;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Eliminate(StrainRows matrix, int inner, Span<double> loads)
    {
        Span<double> pivotRow = matrix[inner];
        Span<Vector256<double>> rows = StrainRows.Vectors(matrix.Values), source = StrainRows.Vectors(pivotRow);
        double inverse = 1 / pivotRow[inner];
        for (int row = 0; row < inner; row++)
        {
            double factor = -pivotRow[row] * inverse;
            if (factor == 0)
                continue;
            Span<Vector256<double>> target = rows.Slice(row * source.Length, row / StrainRows.Lanes + 1);
            for (int i = 0; i < target.Length; i++)
                target[i] += factor * source[i];
            if (!loads.IsEmpty)
                loads[row] += factor * loads[inner];
        }
    }

    // C B dA.
    private void FillStresses(scoped StrainRows stresses, double drillingStiffness)
    {
        ShellSection section = shell.Section;
        for (int p = 0; p < samples.Length; p++)
        {
            double scale = shell.ScaleAt(samples[p].At), weight = Areas[p] * scale;
            Apply(section.Membrane, weight, p, StrainRows.Membrane, stresses, StrainRows.Membrane);
            Apply(section.Bending, weight * scale * scale, p, StrainRows.Curvature, stresses, StrainRows.Curvature);
            if (section.IsCoupled)
            {
                Apply(section.Coupling, weight * scale, p, StrainRows.Curvature, stresses, StrainRows.Membrane);
                Apply(section.Coupling, weight * scale, p, StrainRows.Membrane, stresses, StrainRows.Curvature);
            }
            StrainRows.Add(
                stresses[p, StrainRows.Drilling], weight * drillingStiffness, Strains[p, StrainRows.Drilling]);
        }
        FillShearForces(stresses);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Apply(in Symmetric3 law, double weight, int p, int from, scoped StrainRows stresses, int to)
    {
        Span<Vector256<double>> strains = StrainRows.Vectors(Strains.Values)[First(p, from)..];
        Span<Vector256<double>> sums = StrainRows.Vectors(stresses.Values)[First(p, to)..];
        Vec3 a = weight * law.X, b = weight * law.Y, c = weight * law.Z;
        for (int i = 0, width = Strains.Stride / StrainRows.Lanes; i < width; i++)
        {
            Vector256<double> x = strains[i], y = strains[width + i], z = strains[2 * width + i];
            sums[i] += a.X * x + a.Y * y + a.Z * z;
            sums[width + i] += b.X * x + b.Y * y + b.Z * z;
            sums[2 * width + i] += c.X * x + c.Y * y + c.Z * z;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void FillShearForces(scoped StrainRows stresses)
    {
        Span<Vector256<double>> strains = StrainRows.Vectors(Strains.Values);
        Span<Vector256<double>> forces = StrainRows.Vectors(stresses.Values);
        var (mean, varying) = Shear;
        for (int i = 0, width = Strains.Stride / StrainRows.Lanes; i < width; i++)
        {
            Vector256<double> meanX = default, meanY = default;
            for (int p = 0; p < samples.Length; p++)
            {
                int at = First(p, StrainRows.Shear) + i;
                double share = Areas[p] / Area;
                (meanX, meanY) = (meanX + share * strains[at], meanY + share * strains[at + width]);
            }
            for (int p = 0; p < samples.Length; p++)
            {
                int at = First(p, StrainRows.Shear) + i;
                Vector256<double> x = strains[at] - meanX, y = strains[at + width] - meanY;
                forces[at] = Areas[p] * (mean.XX * meanX + mean.XY * meanY + varying.XX * x + varying.XY * y);
                forces[at + width] = Areas[p] * (mean.XY * meanX + mean.YY * meanY + varying.XY * x + varying.YY * y);
            }
        }
    }

    // Where a row starts, counted in vectors.
    private int First(int p, int strain) => (p * StrainRows.PerPoint + strain) * Strains.Stride / StrainRows.Lanes;

    // Bᵀ (C B dA), in tiles of four rows by two vectors.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private unsafe void Multiply(scoped Span<double> stresses, StrainRows matrix)
    {
        const int Lanes = StrainRows.Lanes;
        nint stride = Strains.Stride, length = stresses.Length;
        fixed (double* left = Strains.Values, right = stresses, product = matrix.Values)
        {
            for (nint i = 0; i < stride; i += Lanes)
            {
                for (nint j = 0; j <= i; j += 2 * Lanes)
                {
                    // On the diagonal, a tile takes its one vector twice.
                    nint second = j < i ? Lanes : 0;
                    Vector256<double> a = default, b = default, c = default, d = default;
                    Vector256<double> e = default, f = default, g = default, h = default;
                    for (double* strain = left + i, stress = right + j, end = strain + length; strain < end;)
                    {
                        Vector256<double> p = Vector256.Load(stress), q = Vector256.Load(stress + second);
                        Accumulate(ref a, ref e, Vector256.Create(strain[0]), p, q);
                        Accumulate(ref b, ref f, Vector256.Create(strain[1]), p, q);
                        Accumulate(ref c, ref g, Vector256.Create(strain[2]), p, q);
                        Accumulate(ref d, ref h, Vector256.Create(strain[3]), p, q);
                        strain += stride;
                        stress += stride;
                    }
                    StoreRows(a, b, c, d, product + i * stride + j, stride);
                    StoreRows(e, f, g, h, product + i * stride + j + second, stride);
                }
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Accumulate(
        ref Vector256<double> sumP, ref Vector256<double> sumQ, Vector256<double> factor, Vector256<double> p,
        Vector256<double> q)
    {
        sumP = Vector256.MultiplyAddEstimate(factor, p, sumP);
        sumQ = Vector256.MultiplyAddEstimate(factor, q, sumQ);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static unsafe void StoreRows(
        Vector256<double> a, Vector256<double> b, Vector256<double> c, Vector256<double> d, double* to, nint stride)
    {
        a.Store(to);
        b.Store(to + stride);
        c.Store(to + 2 * stride);
        d.Store(to + 3 * stride);
    }
}
