using MpcSolver.Deck;
using MpcSolver.Elements.Shapes;
using MpcSolver.Elements.Shells;
using MpcSolver.Messages;
using MpcSolver.Model;

namespace MpcSolver.Cards.Shells;

/// <summary>Triangular and quadrilateral shells.</summary>
internal static class ShellCards
{
    private const int FirstGrid = 3;

    public static CardType[] Types =>
    [
        Type("CTRIA3", new Layout(Topology.Triangle, Midsides: false, Angle: 6, Thicknesses: 11, Flag: 10)),
        Type("CTRIAR", new Layout(Topology.Triangle, Midsides: false, Angle: 6, Thicknesses: 11, Flag: 10)),
        Type("CTRIA6", new Layout(Topology.Triangle, Midsides: true, Angle: 9, Thicknesses: 11, Flag: 14)),
        Type("CQUAD4", new Layout(Topology.Quad, Midsides: false, Angle: 7, Thicknesses: 11, Flag: 10)),
        Type("CQUADR", new Layout(Topology.Quad, Midsides: false, Angle: 7, Thicknesses: 11, Flag: 10)),
        Type("CQUAD8", new Layout(Topology.Quad, Midsides: true, Angle: 15, Thicknesses: 11, Flag: 17)),
        .. ShellNormalCards.Types,
        .. ShellTemperatureCards.Types,
    ];

    /// <summary>Reads the grids of a face that is neither collapsed nor folded.</summary>
    public static Cell ReadFace(Card card, ModelBuilder model, Topology topology, bool midsides, int first = FirstGrid)
    {
        int corners = topology.Corners.Length, count = corners, mask = 0;
        for (int edge = 0; midsides && edge < corners; edge++)
        {
            if (card.Integer(first + corners + edge, 0) != 0)
                (mask, count) = (mask | 1 << edge, count + 1);
        }
        var grids = new Grid[count];
        for (int place = 0, node = 0; node < count; place++)
        {
            if (place >= corners && !Dofs.Has(mask, place - corners))
                continue;
            Grid grid = model.Grid(card, first + place);
            for (int earlier = 0; earlier < node; earlier++)
            {
                if (grids[earlier] == grid)
                    throw card.Error(first + place, Code.RepeatedGrid,
                        $"grid {grid.Id} is listed twice; its grids must all differ");
            }
            grids[node++] = grid;
        }
        var face = new Cell(ShapeFunctions.Of(topology, mask), grids);
        return FaceGeometry.Fault(face) is { } fault ? throw card.Error(Code.BadGeometry, fault) : face;
    }

    private static CardType Type(string name, Layout layout) =>
        CardType.OfElement(name, (card, model) => Read(card, model, layout));

    private static Shell Read(Card card, ModelBuilder model, Layout layout)
    {
        Cell face = ReadFace(card, model, layout.Topology, layout.Midsides);
        if (FaceGeometry.Warp(face) is { } warp)
            model.Log.Warning(Code.WarpedShell, card.Source, $"{card.Label}: {warp}");
        if (card.Name is "CQUADR" or "CTRIAR")
        {
            model.Log.Note(Code.DrillingElement, default, "CQUADR and CTRIAR are solved as CQUAD4 and CTRIA3: " +
                "unlike Nastran's, they have no real stiffness about their normals");
        }
        ShellSection section = ShellPropertyCards.Sections(model).OfElement(card);
        double[]? scales = ReadScales(card, layout, section);
        return new Shell(card.Origin(), face, section)
        {
            MaterialAxis = ReadMaterialAxis(card, model, layout.Angle, face, section),
            MaterialFollowsMesh = !section.IsIsotropic && !card.IsInteger(layout.Angle),
            MaterialFrame = section.IsIsotropic ? null : ReadTurningFrame(card, model, layout.Angle, face),
            Offset = ReadOffset(card, layout.Angle + 1, section, scales),
            Scales = scales,
            ReportsInMaterialAxes = model.Parameters.ShellResultsInMaterialAxes,
        };
    }

    // A real is THETA, and an integer is MCID.
    private static Vec3 ReadMaterialAxis(Card card, ModelBuilder model, int field, Cell face, ShellSection section)
    {
        if (!card.IsInteger(field))
            return ShellAxes.AtAngle(face, card.Real(field, 0));
        if (ShellAxes.Projected(face, model.Frame(card, field)) is { } projected)
            return projected;
        if (section.IsIsotropic)
            return ShellAxes.AtAngle(face, 0);
        throw card.Error(field, Code.BadGeometry,
            "this coordinate system's x is normal to the element, so it gives the material no direction; " +
            "choose another, or give an angle with a decimal point");
    }

    private static Frame? ReadTurningFrame(Card card, ModelBuilder model, int field, Cell face) =>
        card.IsInteger(field) && model.Frame(card, field) is var frame && ShellAxes.TurnsWithin(face, frame)
            ? frame
            : null;

    private static double ReadOffset(Card card, int field, ShellSection section, double[]? scales)
    {
        // OptiStruct names the face that lies on the grids.
        double offset;
        if (card.Is(field, "TOP"))
            offset = -HalfThickness(section, scales);
        else if (card.Is(field, "BOTTOM"))
            offset = HalfThickness(section, scales);
        else
            offset = card.Real(field, 0);
        return offset == 0 || section.Bends
            ? offset
            : throw card.Error(
                field, Code.BadValue, "a membrane has no rotations to carry an offset; give its PSHELL a MID2");
    }

    private static double HalfThickness(ShellSection section, double[]? scales) =>
        section.Thickness / 2 * (scales?.Average() ?? 1);

    private static double[]? ReadScales(Card card, Layout layout, ShellSection section)
    {
        int flag = card.Integer(layout.Flag, 0), corners = layout.Topology.Corners.Length;
        if (flag is not (0 or 1))
            throw card.Error(layout.Flag, Code.BadValue, "TFLAG must be 0 for thicknesses, or 1 for fractions of T");
        bool given = false, complete = flag == 0;
        for (int field = layout.Thicknesses; field < layout.Thicknesses + corners; field++)
            (given, complete) = (given | card.NonNegative(field, "a thickness") > 0, complete && !card.IsBlank(field));
        if (section.LacksThickness && !(given && complete))
            throw card.Error(
                Code.MissingField, "its PSHELL has no thickness; give T there, or one for each corner here");
        if (!given)
            return null;

        double unit = flag == 1 ? 1 : section.Thickness;
        double[] scales = new double[corners];
        for (int corner = 0; corner < corners; corner++)
            scales[corner] = card.Real(layout.Thicknesses + corner, unit) / unit;
        return scales;
    }

    /// <summary>The fields of THETA or MCID (ZOFFS is the next), of T1 and of TFLAG.</summary>
    private sealed record Layout(Topology Topology, bool Midsides, int Angle, int Thicknesses, int Flag);
}
