using MpcSolver.Elements;
using MpcSolver.Elements.Solids;
using MpcSolver.Model;

namespace MpcSolver.Structure;

/// <summary>The force to which a bolt is tightened before a subcase's other loads act.</summary>
/// <param name="Beam">The id of the beam at which it is tightened, if it is one of beams.</param>
/// <param name="Dof">The component of its control grid, if it has one.</param>
internal sealed record BoltPreload(CardOrigin Bolt, double Force, int? Beam = null, int Dof = -1)
{
    /// <summary>Where it is tightened, if it is one of solids.</summary>
    public BoltSection? Section { get; init; }
}

/// <summary>Grids that part a bolt of solids in two.</summary>
/// <param name="Below">The solids that touch them from the side that the axis comes from.</param>
internal sealed record BoltSection(Vec3 Axis, HashSet<Grid> Grids, List<Solid> Below);
