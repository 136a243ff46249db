using MpcSolver.Deck;
using MpcSolver.Elements.Incompressible;
using MpcSolver.Elements.Shapes;
using MpcSolver.Elements.Solids;
using MpcSolver.Messages;
using MpcSolver.Model;

namespace MpcSolver.Cards;

/// <summary>CHEXA, CPENTA, CPYRAM, CTETRA and PSOLID.</summary>
internal static class SolidCards
{
    private const int FirstGrid = 3;

    public static CardType[] Types =>
    [
        new("PSOLID", CardStage.Properties,
            (card, model) => Solids(model).Define(card, _ => ReadProperty(card, model))),
        TypeOf("CHEXA", Topology.Hexahedron),
        TypeOf("CPENTA", Topology.Wedge),
        TypeOf("CPYRAM", Topology.Pyramid),
        TypeOf("CTETRA", Topology.Tetrahedron),
    ];

    private static IdTable<SolidProperty> Solids(ModelBuilder model) => model.Properties<SolidProperty>("PSOLID");

    private static CardType TypeOf(string name, Topology topology) =>
        CardType.OfElement(name, (card, model) => ReadSolid(card, model, topology));

    private static Solid ReadSolid(Card card, ModelBuilder model, Topology topology)
    {
        var solid = new Solid(card.Origin(), ReadCell(card, model, topology), Solids(model).OfElement(card));
        if (solid.FoldedCorner() is { } corner)
        {
            model.Log.Warning(Code.DistortedSolid, card.Source,
                $"{card.Label}: it folds over at grid {corner.Id}, so results there are poor; improve the mesh");
        }
        return solid;
    }

    // Any mid-side grid may be blank or 0.
    private static Cell ReadCell(Card card, ModelBuilder model, Topology topology)
    {
        int corners = topology.Corners.Length, midsides = 0;
        for (int edge = 0; edge < topology.Edges.Length; edge++)
            midsides |= card.Integer(FirstGrid + corners + edge, 0) != 0 ? 1 << edge : 0;
        var grids = new Grid[corners + int.PopCount(midsides)];
        for (int place = 0, node = 0; node < grids.Length; place++)
        {
            if (place >= corners && (midsides >> (place - corners) & 1) == 0)
                continue;
            Grid grid = model.Grid(card, FirstGrid + place);
            foreach (Grid earlier in grids.AsSpan(0, node))
            {
                if (earlier == grid)
                {
                    throw card.Error(FirstGrid + place, Code.BadGeometry, $"grid {grid.Id} is listed twice, which " +
                        "collapses the element; correct the grid, or use a solid with fewer corners");
                }
            }
            grids[node++] = grid;
        }
        return new Cell(ShapeFunctions.Of(topology, midsides), grids);
    }

    private static SolidProperty ReadProperty(Card card, ModelBuilder model)
    {
        Material material = ReadMaterial(card, model);
        int gaussPoints = card.Text(4) switch
        {
            "" or "0" or "BUBBLE" => 0,
            "2" or "TWO" => 2,
            "3" or "THREE" => 3,
            _ => throw card.Error(4, Code.UnsupportedField, "IN must be BUBBLE, TWO, THREE or blank"),
        };
        if (card.Text(5) is not ("" or "0" or "1" or "GRID" or "GAUSS"))
            throw card.Error(5, Code.BadValue, "STRESS must be GRID, GAUSS or blank");
        bool isPlain = card.Text(6) switch
        {
            "" or "0" or "REDUCED" => false,
            "1" or "FULL" => true,
            _ => throw card.Error(6, Code.UnsupportedField, "ISOP must be REDUCED, FULL or blank"),
        };
        if (card.Text(7) is not ("" or "SMECH"))
            throw card.Error(7, Code.UnsupportedField, "FCTN must be SMECH or blank, since fluids are not supported");
        if (gaussPoints != 0 && !isPlain)
        {
            model.Log.Note(Code.SolidIntegration, card.Source, $"{card.Label}: IN sets only the integration points; " +
                "linear bricks and wedges keep their incompatible modes, so they are less stiff than in MSC Nastran");
        }
        return new SolidProperty(material, ReadFrame(card, model, material), gaussPoints, isPlain);
    }

    private static Material ReadMaterial(Card card, ModelBuilder model)
    {
        if (model.Materials.Get(card, 2) is AnisotropicSolidMaterial anisotropic)
        {
            SolidMaterialCards.Check(card, 2, anisotropic.Law, model.Log);
            return anisotropic;
        }
        var material = model.Materials.Get<IsotropicMaterial>(card, 2, "a MAT1, MAT9 or MAT11");
        if (material.YoungsModulus == 0 || material.PoissonsRatio is <= -1 or > MixedLaw.LargestRatio)
        {
            throw card.Error(2, Code.BadValue, $"material {card.Id(2)} has E = {material.YoungsModulus:g6} and NU = " +
                $"{material.PoissonsRatio:g6}, but a solid needs E above 0 and NU above -1 and not above 0.5");
        }
        return material;
    }

    private static Frame? ReadFrame(Card card, ModelBuilder model, Material material)
    {
        if (card.Integer(3, 0) == -1)
            return null;
        if (card.Integer(3, 0) != -2)
            return model.Frame(card, 3);
        if (material is AnisotropicSolidMaterial)
        {
            throw card.Error(3, Code.UnsupportedField, "CORDM = -2 is not supported, and it would set the material's " +
                "axes; set it to -1 for the element's axes, to 0, or to a coordinate system");
        }
        model.Log.Warning(Code.StressFrame, card.Source, $"{card.Label}: CORDM = -2 is not supported, so stresses " +
            "are given in the basic frame; set it to -1 for the element's axes, to 0, or to a coordinate system");
        return Frame.Basic;
    }
}
