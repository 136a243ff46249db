using MpcSolver.Constraints;
using MpcSolver.Deck;
using MpcSolver.Elements;
using MpcSolver.Elements.Shapes;
using MpcSolver.Elements.Solids;
using MpcSolver.Messages;
using MpcSolver.Model;
using MpcSolver.Structure;

namespace MpcSolver.Cards.Contact;

/// <summary>Finds the section of NX's bolts of solids. ETYPE 2 lists its grids, and ETYPE 3 the solids.</summary>
internal sealed class SolidBoltReader(ModelBuilder model)
{
    private const int FrameField = 3, AxisField = 4, GridField = 5;

    // A shape is long if its two smaller second moments are alike, and the third exceeds them by this share at least.
    private const double AlikeMoments = 0.3;

    private Connectivity Meshes => field ??= new Connectivity(model.Grids.Count, model.Elements.Values);

    public BoltSection OfGrids(Card bolt)
    {
        HashSet<Grid> grids = [.. model.GridList(bolt, GridField)];
        List<Solid> touching = SolidsAt(grids);
        if (grids.FirstOrDefault(grid => Meshes.FirstAt<Solid>(grid) is null) is { } loose)
            throw bolt.Error(Code.BadValue, $"grid {loose.Id} belongs to no solid; list those of the bolt's section");
        if (grids.Count < 3)
            throw bolt.Error(GridField, Code.MissingField, "list the grids of one section of the bolt");
        touching.ForEach(solid => grids.UnionWith(MidsidesWithin(grids, solid)));

        var (_, spread) = Moments([.. grids.Select(grid => (grid.Position, 1.0))]);
        Vec3 OffSection(Solid solid) => Mean(solid.Grids) - Mean(solid.Grids.Where(grids.Contains));
        Vec3 axis = GivenAxis(bolt) ?? AwayFrom(OffSection(touching[0]), Principal(spread)[0].Axis);
        bool IsBelow(Solid solid) => axis.Dot(OffSection(solid)) < 0;
        return Checked(bolt, new BoltSection(axis, grids, touching.FindAll(IsBelow)),
            "list all the grids of one section of the free shank, and check CSID and IDIR");
    }

    public BoltSection OfElements(Card bolt)
    {
        bolt.Ignore(GridField + 1, Card.FieldsPerLine);
        List<Element> listed = model.Elements.GetAll(bolt, bolt.IdList(Card.FieldsPerLine + 1));
        if (listed.Find(element => element is not Solid) is { } other)
            throw bolt.Error(Code.BadValue, $"{other.Origin} is no solid; take it out");
        List<Solid> solids = [.. listed.Distinct().Cast<Solid>()];
        if (solids.Count == 0)
            throw bolt.Error(Code.MissingField, "it lists no element; give the ids of its solids on a further line");
        var (centre, spread) = Moments([.. solids.SelectMany(Volumes)]);
        Vec3 axis = GivenAxis(bolt)
            ?? AwayFrom(Mean(solids.MinBy(solid => solid.Id)!.Grids) - centre, OwnAxis(bolt, spread));
        Vec3 through = bolt.Integer(GridField, 0) == 0 ? centre : model.Grid(bolt, GridField).Position;

        // The section follows the elements' faces, so it need not be plane.
        bool IsBelow(Solid solid) => axis.Dot(Mean(solid.Grids) - through) < -RoundOff.InPosition * through.Length;
        ILookup<bool, Solid> sides = solids.ToLookup(IsBelow);
        HashSet<Grid> grids = [.. sides[true].SelectMany(solid => solid.Grids)];
        grids.IntersectWith(sides[false].SelectMany(solid => solid.Grids));
        return Checked(bolt, new BoltSection(axis, grids, [.. sides[true].Where(solid => grids.Overlaps(solid.Grids))]),
            "name a grid of the free shank as GP, with elements of the bolt on both sides of it");
    }

    // An eigenvector's sign is chance, yet decides which side has the section's grids. So the lowest id lies below.
    private static Vec3 AwayFrom(Vec3 first, Vec3 axis) => axis.Dot(first) > 0 ? -axis : axis;

    private static Vec3 Mean(IEnumerable<Grid> grids) =>
        grids.Aggregate(default(Vec3), (sum, grid) => sum + grid.Position) / grids.Count();

    private static List<Grid> MidsidesWithin(HashSet<Grid> grids, Solid solid)
    {
        ShapeFunctions functions = solid.Cell.Functions;
        return [.. solid.Grids.Where((_, node) => node >= functions.Corners
            && Array.TrueForAll(functions.EndsOf(node), end => grids.Contains(solid.Grids[end])))];
    }

    private static IEnumerable<(Vec3 At, double Weight)> Volumes(Solid solid) => solid.Cell.Functions.Samples(3).Select(
        sample => (solid.Cell.Position(sample.Values),
            sample.Weight * Math.Abs(solid.Cell.Tangents(sample.Slopes).Determinant)));

    private static (Vec3 Centre, Symmetric3 Spread) Moments((Vec3 At, double Weight)[] points)
    {
        Vec3 centre = points.Aggregate(default(Vec3), (sum, point) => sum + point.Weight * point.At)
            / points.Sum(point => point.Weight);
        return (centre, points.Aggregate(
            default(Symmetric3), (sum, point) => sum + point.Weight * Symmetric3.Outer(point.At - centre)));
    }

    // By ascending moment.
    private static (Vec3 Axis, double Moment)[] Principal(Symmetric3 spread)
    {
        Axes axes = spread.Eigenvectors();
        double Moment(Vec3 axis) => axis.Dot(spread.Times(axis));
        return [.. new[] { axes.X, axes.Y, axes.Z }.OrderBy(Moment).Select(axis => (axis, Moment(axis)))];
    }

    private static Vec3 OwnAxis(Card bolt, Symmetric3 spread)
    {
        var moments = Principal(spread);
        double lower = moments[1].Moment - moments[0].Moment, upper = moments[2].Moment - moments[1].Moment;
        return lower < AlikeMoments * upper && upper > AlikeMoments * moments[1].Moment ? moments[2].Axis
            : throw bolt.Error(AxisField, Code.MissingField, "it is too short to tell its axis; give CSID and IDIR");
    }

    private Vec3? GivenAxis(Card bolt)
    {
        Frame frame = model.Frame(bolt, FrameField);
        return (bolt.Integer(AxisField, 0), frame.Kind) switch
        {
            (0, _) => null,
            (3, FrameKind.Cylindrical) => frame.Axes.Z,
            ( >= 1 and <= 3 and var axis, FrameKind.Rectangular) => frame.Axes[axis - 1],
            _ => throw bolt.Error(AxisField, Code.BadValue, "IDIR is 1, 2 or 3, and names a straight axis of CSID"),
        };
    }

    private List<Solid> SolidsAt(HashSet<Grid> grids) =>
        [.. grids.SelectMany(grid => Meshes.At(grid).ToArray()).OfType<Solid>().Distinct().OrderBy(solid => solid.Id)];

    // Where the two sides share a grid off the section, tightening would open a crack and not part the bolt.
    private BoltSection Checked(Card bolt, BoltSection section, string cure)
    {
        List<Solid> above = [.. SolidsAt(section.Grids).Except(section.Below)];
        if (above.Count == 0 || section.Below.Count == 0)
            throw bolt.Error(Code.BadGeometry, $"its section has no solids on one side; {cure}");
        if (above.SelectMany(solid => solid.Grids).Intersect(section.Below.SelectMany(solid => solid.Grids))
            .FirstOrDefault(grid => !section.Grids.Contains(grid)) is { } bridge)
            throw bolt.Error(Code.BadGeometry, $"the two sides of its section are joined at grid {bridge.Id}; {cure}");
        return section.Below.Find(solid => solid.MixedLaw is not null) is { } rubber
            ? throw bolt.Error(Code.UnsupportedField, $"{rubber.Origin} is incompressible, which a bolt cannot be")
            : section;
    }
}
