#include <BRepMesh_IncrementalMesh.hxx>
#include <BRepPrimAPI_MakeCone.hxx>
#include <BRepPrimAPI_MakeCylinder.hxx>
#include <BRepPrimAPI_MakeRevolution.hxx>
#include <BRepPrimAPI_MakeSphere.hxx>
#include <BRepTools.hxx>
#include <BRep_Tool.hxx>
#include <GCPnts_TangentialDeflection.hxx>
#include <GeomAdaptor_Curve.hxx>
#include <Geom_Circle.hxx>
#include <Geom_Ellipse.hxx>
#include <Geom_Hyperbola.hxx>
#include <Geom_Parabola.hxx>
#include <Poly_Triangulation.hxx>
#include <TopoDS_Face.hxx>

#include "bench/peers.h"

struct occt_curve {
    GeomAdaptor_Curve adaptor;
};

struct occt_face {
    TopoDS_Face shape;
};

// The mesher's default, in radians: loose enough that the distance sets the spacing.
static const double angular_deflection = 0.5;

static Handle(Geom_Curve) geometry_of(plain_conic conic) {
    switch (conic.kind) {
    case CN_CIRCLE:
        return new Geom_Circle(gp::XOY(), conic.a);
    case CN_ELLIPSE:
        return new Geom_Ellipse(gp::XOY(), conic.a, conic.b);
    case CN_PARABOLA: // its parabola opens along x, and ours along y
        return new Geom_Parabola(gp_Ax2(gp::Origin(), -gp::DZ(), gp::DY()), conic.a);
    default:
        return new Geom_Hyperbola(gp::XOY(), conic.a, conic.b);
    }
}

occt_curve *occt_curve_new(plain_conic conic) {
    return new occt_curve{GeomAdaptor_Curve(geometry_of(conic), conic.from, conic.to)};
}

size_t occt_flatten(const occt_curve *curve, double tolerance, double *xy) {
    GCPnts_TangentialDeflection points(curve->adaptor, angular_deflection, tolerance);
    for (int i = 1; xy && i <= points.NbPoints(); i++) {
        *xy++ = points.Value(i).X();
        *xy++ = points.Value(i).Y();
    }
    return points.NbPoints();
}

void occt_curve_free(occt_curve *curve) {
    delete curve;
}

occt_face *occt_face_new(plain_face kind) {
    switch (kind) {
    case PLAIN_SPHERE:
        return new occt_face{BRepPrimAPI_MakeSphere(1.0).Face()};
    case PLAIN_CYLINDER:
        return new occt_face{BRepPrimAPI_MakeCylinder(1.0, 1.0).Face()};
    case PLAIN_CONE:
        return new occt_face{BRepPrimAPI_MakeCone(0.0, 1.0, 1.0).Face()};
    default:
        Handle(Geom_Curve) meridian =
            new Geom_Parabola(gp_Ax2(gp::Origin(), gp::DY(), gp::DZ()), 1);
        return new occt_face{BRepPrimAPI_MakeRevolution(meridian, 0, 2).Face()};
    }
}

size_t occt_mesh(occt_face *face, double deflection, cn_vec *corners) {
    BRepTools::Clean(face->shape); // or it would keep the last mesh
    BRepMesh_IncrementalMesh mesher(face->shape, deflection, false, angular_deflection);
    TopLoc_Location place;
    Handle(Poly_Triangulation) mesh = BRep_Tool::Triangulation(face->shape, place);
    for (int i = 1; corners && i <= mesh->NbTriangles(); i++)
        for (int k = 1; k <= 3; k++) {
            gp_Pnt p = mesh->Node(mesh->Triangle(i).Value(k));
            *corners++ = cn_vec3(p.X(), p.Y(), p.Z());
        }
    return mesh->NbTriangles();
}

void occt_face_free(occt_face *face) {
    delete face;
}
