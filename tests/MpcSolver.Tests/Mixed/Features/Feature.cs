using MpcSolver.Tests.Mixed.Modelling;
using static MpcSolver.Tests.Mixed.Modelling.CellKind;

namespace MpcSolver.Tests.Mixed.Features;

/// <summary>Something that a model may have. A new one is a subclass, and a line in <see cref="All"/>.</summary>
internal abstract record Feature
{
    /// <summary>In the order in which they are added, so that each can build on those above it.</summary>
    public static readonly Feature[] All =
    [
        new Part(Quad4), new Part(QuadR), new Part(Quad8), new Part(Tria3), new Part(TriaR), new Part(Tria6),
        new Part(Hexa8), new Part(Hexa20), new Part(Penta6), new Part(Penta15), new Part(Tetra4), new Part(Tetra10),
        new Part(Pyram5), new Part(Pyram13), new RubberBlock(), new RubberSlice(),
        new PlateWithoutDrilling(),
        new Membrane(),
        new ShallowTruss(),
        new TiedMeshes(Solids, Solids),
        new TiedMeshes(Shells, Shells),
        new TiesThatMeet(),
        new GluedMeshes(Solids, Solids),
        new GluedMeshes(Shells, Shells),
        new GluedMeshes(Solids, Shells),
        new TiedSkin(),
        new EmbeddedBars(),
        new ShellOnSolid(),
        new TieToBeam(),
        new PeriodicSlab(),
        new UnlikeSides(),
        new Sector(),
        new FastenedSheets(),
        new TouchingMeshes(Solids, Solids),
        new TouchingMeshes(Shells, Shells),
        new TouchingMeshes(Solids, Shells),
        new WideRbe3s(),
        new Rbe3(),
        new RigidElements(),
        new RigidPlatesAndJoint(),
        new RigidLoop(),
        new RigidHinge(),
        new Spline(),
        new ExactLink(),
        new Equations(),
        new Rods(),
        new Beams(),
        new Bushes(),
        new Springs(),
        new ShearPanel(),
        new Matrices(),
        new Stops(),
        new Cables(),
        new Gaps(),
        new Bolts(),
        new EnforcedMotions(),
        new GridLoads(),
        new SpanLoads(),
        new Pressures(),
        new EdgeLoad(),
        new Misfits(),
        new Accelerations(),
        new Weight(),
        new Heat(),
    ];

    /// <summary>False for what cannot follow a uniform expansion. Free heating leaves it out.</summary>
    public virtual bool ExpandsFreely => true;

    /// <summary>Its throws of the dice must not depend on the variant, unless that is heated freely.</summary>
    public abstract void AddTo(MixedModel model);
}
