using MpcSolver.Constraints;
using MpcSolver.Elements;
using MpcSolver.Methods;
using MpcSolver.Model;
using MpcSolver.Structure;

namespace MpcSolver.Analysis.Verdicts;

/// <summary>A sum of forces and of their moments about the model's centre, in the basic frame.</summary>
internal sealed class Balance(StructuralModel model)
{
    public Vec3 Force { get; private set; }

    public Vec3 Moment { get; private set; }

    /// <summary>The sum of the terms' sizes, as a force.</summary>
    public double Terms { get; private set; }

    /// <summary>The size of the sum, as a force.</summary>
    public double Net => Math.Max(Force.Length, Moment.Length / model.Extent.Size);

    public void Clear() => (Force, Moment, Terms) = (default, default, 0);

    public void Add(double[] loads)
    {
        for (int dof = 0; dof < loads.Length; dof += 3)
        {
            if (loads[dof] != 0 || loads[dof + 1] != 0 || loads[dof + 2] != 0)
                Add(dof, Vec3.At(loads, dof));
        }
    }

    /// <summary>Adds scale × a row, read as loads.</summary>
    public void Add(SparseRow row, double scale)
    {
        for (int k = 0; k < row.Dofs.Length; k++)
            Add(row.Dofs[k], scale * row.Coefficients[k] * Vec3.Unit(row.Dofs[k] % 3));
    }

    /// <summary>Adds −K u of the elements that can pass load to ground.</summary>
    public void AddGroundedElements(double[] displacements, WorkVectors work)
    {
        double[]? forces = null;
        double[] buffer = [];
        foreach (Element element in model.Elements)
        {
            if (!element.HasStiffness || !element.MayResistRigidMotion)
                continue;
            int size = element.Size;
            if (buffer.Length != size * (size + 2))
                buffer = new double[size * (size + 2)];
            Array.Clear(buffer);
            Span<double> own = buffer.AsSpan(0, size), force = buffer.AsSpan(size, size);
            Span<double> stiffness = buffer.AsSpan(2 * size);
            element.Stiffness(stiffness);
            element.Gather(displacements, own);
            for (int i = 0; i < stiffness.Length; i++)
                force[i / size] -= stiffness[i] * own[i % size];
            forces ??= work.Zeros(displacements.Length);
            element.Scatter(force, forces);
        }
        Add(forces ?? []);
        work.Return(forces ?? []);
    }

    /// <summary>Adds a vector on the translations, or the rotations, of the grid that has a component.</summary>
    public void Add(int dof, Vec3 local)
    {
        if (local.LargestMagnitude == 0 || model.GridOf(dof) is not { IsScalar: false } grid)
            return;
        Vec3 load = grid.HasOwnAxes ? grid.Axes.ToBasic(local) : local;
        Terms += load.Length / model.Extent.Lever(dof);
        if (Dofs.IsRotation(dof))
            Moment += load;
        else
            (Force, Moment) = (Force + load, Moment + (grid.Position - model.Extent.Centre).Cross(load));
    }
}
