using MathNet.Numerics.LinearAlgebra;
using MpcSolver.Analysis.Supports;
using MpcSolver.Constraints;
using MpcSolver.Elements;
using MpcSolver.Messages;
using MpcSolver.Model;
using MpcSolver.Sparse.Kernels;
using MpcSolver.Structure;

namespace MpcSolver.Analysis.Flight;

/// <summary>The rigid motions of the whole model that its supports, rows and grounded elements leave free.</summary>
/// <remarks>
/// A motion is six numbers: the translation of the model's centre, and the rotation times the model's size. Each is
/// tried: the free components move rigidly, the fixed ones stay, and the dependent ones follow their rows. It is free
/// if no element notices a difference. So a support on a solid's rotations, which nothing uses, stops nothing.
/// </remarks>
internal sealed class RigidFreedom
{
    private const int Modes = Dofs.PerGrid;

    // A motion across the plane of a skew truss is left with the kinks of up to three held directions at each grid.
    private const double KinksInHeldMotion = 3;

    private readonly StructuralModel model;

    // The displacements that each of the six unit motions is tried with.
    private readonly double[][] tried = new double[Modes][];

    /// <param name="tolerance">The share of a motion by which it may strain something and still be free.</param>
    public RigidFreedom(AssembledModel structure, ConstraintSet constraints, double tolerance)
    {
        model = structure.Model;
        double[][] misfits = new double[Modes][];
        for (int mode = 0; mode < Modes; mode++)
        {
            double[] rigid = Rigid(mode);
            tried[mode] = Admissible(rigid, constraints);
            misfits[mode] = Resisted(rigid, tried[mode], structure.Resisted);
        }
        misfits = [.. misfits.Zip(GroundForces(), (own, forces) => (double[])[.. own, .. forces])];
        List<Vector<double>> all = [.. CreateMatrix.DenseIdentity<double>(Modes).EnumerateColumns()];
        List<Vector<double>> free = Principal(all, misfits).FindAll(motion => Largest(motion, misfits) <= tolerance);

        // A motion that AUTOSPC holds everywhere, as across a plane truss, is none.
        double[][] lengths = Array.ConvertAll(tried, u => u.Select((x, dof) => x * model.Extent.Lever(dof)).ToArray());
        double least = Math.Max(tolerance, KinksInHeldMotion * constraints.AutoSpc.SkewAngle);
        Motions = Principal(free, lengths).FindAll(motion => Largest(motion, lengths) > least);
    }

    /// <summary>Orthonormal.</summary>
    public List<Vector<double>> Motions { get; }

    /// <summary>The displacements of a motion.</summary>
    public double[] Shape(Vector<double> motion) => Sum(motion, tried);

    /// <summary>Σ motionⱼ × vectorⱼ, over the six unit motions.</summary>
    public static double[] Sum(Vector<double> motion, double[][] vectors)
    {
        double[] sum = new double[vectors[0].Length];
        for (int mode = 0; mode < Modes; mode++)
            Vectors.AddMultiple(sum, motion[mode], vectors[mode]);
        return sum;
    }

    /// <summary>Recombines orthonormal motions into the eigenvectors of the form aᵀb.</summary>
    /// <param name="a">A vector for each unit motion; likewise <paramref name="b"/>, which is a by default.</param>
    public static List<Vector<double>> Principal(List<Vector<double>> motions, double[][] a, double[][]? b = null)
    {
        if (motions.Count == 0)
            return motions;
        Matrix<double> basis = CreateMatrix.DenseOfColumnVectors(motions);
        Matrix<double> form = basis.TransposeThisAndMultiply(
            CreateMatrix.Dense(Modes, Modes, (i, j) => Vectors.Dot(a[i], (b ?? a)[j])) * basis);
        double size = form.InfinityNorm();
        if (!(size > 0 && double.IsFinite(size)))
            return motions;
        Matrix<double> mixes = ((form + form.Transpose()) / size).Evd(Symmetricity.Symmetric).EigenVectors;
        return [.. (basis * mixes).EnumerateColumns()];
    }

    private static double Largest(Vector<double> motion, double[][] vectors) => Sum(motion, vectors).Max(Math.Abs);

    private double[] Rigid(int mode)
    {
        double[] u = new double[model.DofCount];
        Vec3 translation = mode < 3 ? Vec3.Unit(mode) : default;
        Vec3 rotation = mode < 3 ? default : Vec3.Unit(mode - 3) / model.Extent.Size;
        foreach (Grid grid in model.Grids.Where(grid => !grid.IsScalar))
        {
            Axes axes = grid.Axes;
            axes.ToLocal(translation + rotation.Cross(grid.Position - model.Extent.Centre)).CopyTo(u, grid.Dof(0));
            axes.ToLocal(rotation).CopyTo(u, grid.Dof(3));
        }
        return u;
    }

    private static double[] Admissible(double[] rigid, ConstraintSet constraints)
    {
        double[] u = [.. rigid.Select((x, dof) => constraints.AutoSpc.Fixed[dof] ? 0 : x)];
        foreach (ConstraintRow held in constraints.AutoSpc.SkewRows)
            held.AddTo(u, -held.Times(u));
        foreach (EchelonRow row in Enumerable.Reverse(constraints.Echelon.ActiveRows))
            u[row.Pivot] -= row.Reduced.Times(u) / row.PivotValue;
        return u;
    }

    // What the elements feel of the difference from the rigid motion, as lengths.
    private double[] Resisted(double[] rigid, double[] u, ResistedDirections resisted)
    {
        double[] felt = new double[u.Length];
        for (int dof = 0, triple = 0; dof < u.Length; dof += 3, triple++)
        {
            if (model.GridOf(dof).IsScalar)
                continue;
            Symmetric3 onto =
                resisted.IsSkew(triple) ? resisted.Projector(triple) : Symmetric3.OntoAxes(resisted.AxesOf(triple));
            (model.Extent.Lever(dof) * onto.Times(Vec3.At(rigid, dof) - Vec3.At(u, dof))).CopyTo(felt, dof);
        }
        return felt;
    }

    // For each unit motion, K u of the cards that may be grounded, as a share of the terms that it is summed from.
    private double[][] GroundForces()
    {
        var rows = new Dictionary<(SourceLine Card, int Dof), (double[] Forces, double Terms)>();
        foreach (Element element in model.Elements.Where(own => own.HasStiffness && own.MayResistRigidMotion))
        {
            int size = element.Size, width = element.Width;
            double[] stiffness = new double[size * size];
            element.StiffnessAtGrids(stiffness);
            int[] dofs = [.. Enumerable.Range(0, size).Select(i => element.FirstDof(i / width) + i % width)];
            for (int i = 0; i < size; i++)
            {
                var key = (element.Origin.Source, dofs[i]);
                var (forces, terms) = rows.GetValueOrDefault(key, (new double[Modes], 0));
                var row = new SparseRow(dofs, stiffness[(i * size)..((i + 1) * size)]);
                for (int mode = 0; mode < Modes; mode++)
                    forces[mode] += row.Times(tried[mode]);
                rows[key] = (forces, terms + row.Size(model.Extent));
            }
        }

        // A row that is only the round-off of a turn into the grid's frame says nothing.
        double Force(int dof, double terms) => terms / model.Extent.Lever(dof);
        var largest = rows.GroupBy(row => row.Key.Card)
            .ToDictionary(card => card.Key, card => card.Max(row => Force(row.Key.Dof, row.Value.Terms)));
        var real = rows
            .Where(row => Force(row.Key.Dof, row.Value.Terms) > RoundOff.Cancellation * largest[row.Key.Card])
            .Select(row => row.Value).ToList();
        return [.. Enumerable.Range(0, Modes)
            .Select(mode => real.Select(row => row.Forces[mode] / row.Terms).ToArray())];
    }
}
