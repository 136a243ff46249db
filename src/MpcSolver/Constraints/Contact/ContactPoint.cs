using MpcSolver.Constraints.Mortar;
using MpcSolver.Model;

namespace MpcSolver.Constraints.Contact;

/// <summary>Where a row of contact acts. Its λ is the pressure there times the grid's area.</summary>
/// <param name="Reach">The widest gap across which its surfaces were paired.</param>
/// <param name="Faces">The corners of all faces of its patch, whose points share the list.</param>
internal sealed record ContactPoint(ContactGap Gap, double Reach, List<Grid[]> Faces)
{
    public MortarGrid At => Gap.At;

    /// <summary>How far the other side has slid past it.</summary>
    /// <param name="displacements">The model's.</param>
    public double Slip(double[] displacements)
    {
        Vec3 Motion(Grid grid) => grid.Axes.ToBasic(Vec3.At(displacements, grid.Dof(0)));
        Vec3 relative = -Motion(At.Grid);
        foreach (MortarTerm term in At.Terms)
            relative += term.Weight * Motion(term.Grid);
        return (relative - relative.Dot(At.Normal) * At.Normal).Length;
    }
}
