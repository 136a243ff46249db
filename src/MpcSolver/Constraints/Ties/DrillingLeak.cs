using MpcSolver.Elements.Shells;
using MpcSolver.Model;

namespace MpcSolver.Constraints.Ties;

/// <summary>The part of a term a · θ by which a shell's drilling rotation would enter a row about bending.</summary>
/// <remarks>
/// The normals along a joint of curved shells differ, so the rotation about one is partly a tilt at the next. Hardly
/// anything resists it, and the joint would hinge. A row takes that part from the material's rotation instead, which
/// is the same in a rigid motion.
/// </remarks>
internal static class DrillingLeak
{
    /// <summary>For a lever that is meant to measure a tilt alone.</summary>
    /// <param name="normal">That of the grid whose θ it multiplies; null if the grid resists every rotation.</param>
    public static Vec3 OfLever(Vec3 lever, Vec3? normal) =>
        normal is { } n && Math.Abs(lever.Dot(n)) > Rounding.LargestAngle * lever.Length ? lever.Dot(n) * n : default;

    /// <summary>The same for a lever that turns, with its row's axis, within the plane of a shell.</summary>
    /// <remarks>The two normals decide for all axes alike, so that turning the model changes nothing.</remarks>
    public static Vec3 InPlane(Vec3 lever, Vec3? normal, Vec3 ofPlane) =>
        normal is { } n && n.Cross(ofPlane).Length > Rounding.LargestAngle ? lever.Dot(n) * n : default;

    /// <summary>For a row that hands a leader's rotation to a follower. Drilling is still handed to drilling.</summary>
    /// <returns>Zero where the normals are the same but for rounding, or form a fold.</returns>
    public static Vec3 Between(Vec3 a, Vec3? ofLeader, Vec3? ofFollower)
    {
        if (ofLeader is not { } n || ofFollower is not { } m || Math.Abs(n.Dot(m)) < Connectivity.FoldCosine)
            return default;
        Vec3 across = n - n.Dot(m) * m;
        return across.Length > Rounding.LargestAngle ? a.Dot(across) * n : default;
    }

    /// <summary>Adds lever · θ for a shell's grid, with the leak taken from the material's rotation there.</summary>
    /// <remarks>That rotation jumps from one element to the next, so it is the mean of all at the grid.</remarks>
    public static void AddWithout(RowBuilder row, Grid grid, Vec3 lever, Vec3 leak, double size, Connectivity meshes)
    {
        row.AddRotation(grid, lever - leak, size);
        if (leak == default)
            return;
        Shell[] shells = [.. meshes.At(grid).ToArray().OfType<Shell>()];
        foreach (Shell shell in shells)
        {
            Vec3 at = shell.Cell.Functions.Nodes[Array.IndexOf(shell.Grids, grid)];
            new Anchor(Host.Of(shell)!, at).AddMaterialRotation(row, leak / shells.Length);
        }
    }
}
