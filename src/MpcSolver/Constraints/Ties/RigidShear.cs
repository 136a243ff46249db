using MpcSolver.Elements;
using MpcSolver.Elements.Shells;
using MpcSolver.Messages;
using MpcSolver.Model;

namespace MpcSolver.Constraints.Ties;

/// <summary>Warns of a tied or glued quadratic shell that is rigid in transverse shear.</summary>
/// <remarks>
/// Such a shell all but enforces slope = rotation along its edge. So does the tie, and the two then share a force that
/// the least mismatch between them decides.
/// </remarks>
internal static class RigidShear
{
    /// <param name="tied">The grids whose rotations follow the other side.</param>
    public static void Warn(CardOrigin tie, IEnumerable<Grid> tied, ConstraintStage stage)
    {
        if (tied.Select(stage.Connectivity.FirstAt<Shell>).FirstOrDefault(IsRigid) is not { } shell)
            return;
        stage.Log.Warning(Code.RigidShearAtTie, tie.Source, $"{tie}: it ties {shell.Origin}, which is rigid in " +
            "transverse shear, so the forces and rotations at single grids and the stresses next to the tie are " +
            "unreliable; give the shell a MID3, or a laminate's plies G1Z and G2Z");
    }

    private static bool IsRigid(Shell? shell) =>
        shell is { Cell.Functions.IsLinear: false, Section.Bends: true } && shell.Section.ShearCompliance == default;
}
