/* Every public function, held to the type that it was released with. Add to this list; change
 * nothing in it. It is built against the shared library, with warnings as errors. */
#include <conica/conica.h>

#define PIN(result, name, ...) result (*const pinned_##name)(__VA_ARGS__) = name

/* context.h */
PIN(cn_limits, cn_default_limits, void);
PIN(cn_context *, cn_context_new, cn_limits);
PIN(void, cn_context_free, cn_context *);
PIN(void *, cn_alloc, cn_context *, size_t, size_t);
PIN(void *, cn_grow, cn_context *, void *, size_t *, size_t, size_t);
PIN(const cn_error *, cn_context_error, const cn_context *);
PIN(void, cn_context_recover, cn_context *);
PIN(const cn_warning *, cn_context_take_warnings, cn_context *);
PIN(bool, cn_spend, cn_context *, double);

/* vector.h */
PIN(cn_vec, cn_vec3, double, double, double);
PIN(cn_vec, cn_vec2, double, double);
PIN(cn_vec, cn_zero, void);
PIN(cn_vec, cn_load, const double *, int);
PIN(void, cn_store, double *, int, cn_vec);
PIN(cn_vec, cn_add_scaled, cn_vec, double, cn_vec);
PIN(cn_vec, cn_add, cn_vec, cn_vec);
PIN(cn_vec, cn_sub, cn_vec, cn_vec);
PIN(cn_vec, cn_scale, double, cn_vec);
PIN(cn_vec, cn_combine, double, cn_vec, double, cn_vec);
PIN(cn_vec, cn_lerp, cn_vec, cn_vec, double);
PIN(double, cn_dot, cn_vec, cn_vec);
PIN(double, cn_norm, cn_vec);
PIN(double, cn_distance, cn_vec, cn_vec);
PIN(bool, cn_equal, cn_vec, cn_vec);
PIN(cn_vec, cn_unit, cn_vec);
PIN(cn_vec, cn_reject, cn_vec, cn_vec);
PIN(double, cn_angle, cn_vec, cn_vec);
PIN(cn_vec, cn_cross, cn_vec, cn_vec);
PIN(double, cn_cross2, cn_vec, cn_vec);
PIN(cn_vec, cn_left, cn_vec);
PIN(cn_box, cn_box_at, cn_vec);
PIN(void, cn_box_include, cn_box *, cn_vec);
PIN(double, cn_box_size, cn_box);
PIN(double, cn_radians, double);
PIN(double, cn_degrees, double);

/* curve.h */
PIN(cn_vec, cn_segment_point, const cn_segment *, int);
PIN(void, cn_plan_start, cn_context *, double);
PIN(void, cn_plan_add, cn_context *, const cn_curve *);
PIN(cn_curve, cn_curve_new, int);
PIN(cn_status, cn_curve_add_line, cn_context *, cn_curve *, cn_vec, cn_vec);
PIN(cn_status, cn_curve_add_bezier, cn_context *, cn_curve *, size_t, const cn_vec *,
    const double *);
PIN(cn_status, cn_curve_add_homogeneous, cn_context *, cn_curve *, size_t, const cn_homogeneous *);
PIN(cn_status, cn_curve_add_nurbs, cn_context *, cn_curve *, const cn_nurbs *);
PIN(cn_status, cn_curve_add_polyline, cn_context *, cn_curve *, size_t, const cn_vec *, bool);
PIN(cn_status, cn_curve_add_rows, cn_context *, cn_curve *, size_t, const double *, size_t, bool);
PIN(cn_status, cn_curve_add_curve, cn_context *, cn_curve *, const cn_curve *);
PIN(cn_status, cn_curve_add_closing_line, cn_context *, cn_curve *);
PIN(cn_status, cn_curve_finish, cn_context *, cn_curve *);
PIN(cn_vec, cn_curve_start, const cn_curve *);
PIN(cn_vec, cn_curve_end, const cn_curve *);
PIN(cn_curve, cn_curve_slice, const cn_curve *, size_t, size_t);
PIN(cn_box, cn_curve_hull_box, const cn_curve *);
PIN(cn_status, cn_curve_box, cn_context *, const cn_curve *, cn_box *);
PIN(cn_weight_points, cn_segment_weight_points, const cn_segment *, int);
PIN(cn_status, cn_curve_copy, cn_context *, const cn_curve *, cn_curve *);
PIN(cn_status, cn_curve_reverse, cn_context *, const cn_curve *, cn_curve *);
PIN(cn_status, cn_curve_to_nurbs, cn_context *, const cn_curve *, cn_nurbs *);

/* rounding.h */
PIN(cn_rounding, cn_no_rounding, void);
PIN(void, cn_round, cn_rounding, double *, size_t);
PIN(double, cn_rounding_error, cn_rounding, int, cn_box);
PIN(double, cn_default_tolerance, cn_box);

/* surface.h */
PIN(cn_status, cn_surface_mesh, cn_context *, const cn_surface *, cn_mesh_options, cn_mesh *);

/* quadric.h */
PIN(cn_status, cn_sphere, cn_context *, int, cn_vec, double, cn_quadric *);
PIN(cn_status, cn_ellipsoid, cn_context *, int, cn_vec, cn_vec, cn_quadric *);
PIN(cn_status, cn_cylinder, cn_context *, cn_vec, cn_vec, double, cn_quadric *);
PIN(cn_status, cn_cone, cn_context *, cn_vec, cn_vec, double, cn_quadric *);
PIN(cn_status, cn_quadric_from_matrix, cn_context *, int, const double *, cn_quadric *);
PIN(cn_status, cn_quadric_patch, cn_context *, const cn_quadric *, const cn_triangle *,
    cn_surface *);
PIN(cn_status, cn_quadric_patchwork, cn_context *, const cn_quadric *, size_t, const cn_vec *,
    size_t, const size_t *, cn_surface *);
PIN(cn_status, cn_quadric_whole, cn_context *, const cn_quadric *, cn_surface *);

/* biarc.h */
PIN(cn_arc, cn_arc_to, cn_element, cn_vec, double);
PIN(cn_arc, cn_arc_reversed, const cn_arc *);
PIN(double, cn_arc_length, const cn_arc *);
PIN(cn_element, cn_arc_at, const cn_arc *, double);
PIN(cn_vec, cn_arc_center, const cn_arc *);
PIN(double, cn_arc_signed_sweep, const cn_arc *, int);
PIN(cn_status, cn_arcs_curve, cn_context *, const cn_arcs *, cn_curve *);
PIN(cn_status, cn_biarc_between, int, cn_element, cn_element, cn_joint_rule, cn_biarc *);
PIN(cn_status, cn_biarc_spline, cn_context *, const cn_waypoints *, cn_biarc_options, cn_arcs *);
PIN(cn_status, cn_quadric_biarc_spline, cn_context *, const cn_quadric *, const cn_waypoints *,
    cn_biarc_options, cn_spline *);
PIN(cn_status, cn_quadric_conic_spline, cn_context *, const cn_quadric *, const cn_waypoints *,
    const cn_vec *, cn_spline *);
PIN(cn_status, cn_curve_add_bulge, cn_context *, cn_curve *, cn_vec, cn_vec, double);
PIN(cn_status, cn_curve_add_arc_through, cn_context *, cn_curve *, const cn_vec *);
PIN(cn_status, cn_biarc_interpolate, cn_context *, const cn_quadric *, const cn_waypoints *,
    cn_biarc_options, cn_estimate, cn_spline *);

/* chart.h */
PIN(cn_status, cn_quadric_chart, cn_context *, const cn_quadric *, cn_projection, cn_chart *);
PIN(int, cn_chart_transition, const cn_chart *, const cn_chart *, double (*)[6]);
PIN(cn_status, cn_quadric_locate, cn_context *, const cn_quadric *, const cn_surface *, size_t,
    const cn_vec *, cn_location *);

/* conic.h */
PIN(cn_vec, cn_direction, double);
PIN(cn_status, cn_ellipse_from_axes, cn_context *, int, cn_vec, cn_vec, cn_vec, double, double,
    cn_conic_arc *);
PIN(cn_status, cn_ellipse_arc, cn_context *, cn_conic, double, double, cn_conic_arc *);
PIN(cn_status, cn_open_conic_arc, cn_context *, cn_conic, double, double, cn_conic_arc *);
PIN(cn_vec, cn_conic_point, const cn_conic_arc *, double);
PIN(cn_status, cn_curve_add_conic, cn_context *, cn_curve *, const cn_conic_arc *);
PIN(cn_status, cn_curve_add_endpoint_arc, cn_context *, cn_curve *, cn_endpoint_arc);
PIN(cn_status, cn_implicit_conic, cn_context *, const double *, const cn_box *, cn_curves *);
PIN(bool, cn_conic_recognize, const cn_curve *, cn_conic_arc *);
PIN(int, cn_conic_foci, const cn_conic *, cn_vec *);
PIN(double, cn_conic_eccentricity, const cn_conic *);
PIN(double, cn_conic_rotation_deg, const cn_conic *);
PIN(void, cn_conic_coefficients, const cn_conic *, double *);
PIN(cn_status, cn_implicit_arc, cn_context *, const double *, cn_conic_ends, cn_curve *);
PIN(cn_status, cn_conic_through, cn_context *, const cn_vec *, const cn_box *,
    const cn_conic_ends *, cn_curves *);

/* fit.h */
PIN(cn_fit_options, cn_default_fit_options, void);
PIN(cn_status, cn_fit_arcs, cn_context *, const cn_curve *, cn_fit_options, cn_arcs *, double *);
PIN(cn_status, cn_fit_cubics, cn_context *, const cn_curve *, double, cn_curve *, double *);

/* flatten.h */
PIN(cn_flatten_options, cn_default_flatten_options, void);
PIN(cn_status, cn_flatten, cn_context *, const cn_curve *, cn_flatten_options, cn_polyline *);

/* join.h */
PIN(cn_joint, cn_measure_joint, const cn_segment *, const cn_segment *);
PIN(cn_status, cn_join_g2_weights, cn_context *, cn_curve *, size_t, const cn_vec *,
    const double *);
PIN(cn_status, cn_join_g3_conic, cn_context *, cn_curve *, cn_vec, int *);
PIN(cn_status, cn_join_osculating_parabola, cn_context *, cn_curve *, double);
PIN(cn_status, cn_join_blend, cn_context *, cn_curve *, const cn_curve *, cn_continuity,
    const double *);
PIN(cn_status, cn_conic_spline, cn_context *, const cn_waypoints *, double, cn_curve *);
PIN(cn_status, cn_fairest_tension, cn_context *, const cn_curve *, const cn_curve *, cn_continuity,
    double *);
PIN(cn_status, cn_curve_fillet, cn_context *, const cn_curve *, cn_fillet_options, cn_curve *);

/* modified.h */
PIN(cn_status, cn_composite_curve, cn_context *, const cn_composite *, cn_curve *);
PIN(cn_status, cn_strip_surface, cn_context *, const cn_strip *, cn_surface *);

/* projective.h */
PIN(cn_status, cn_curve_evaluate, cn_context *, const cn_curve *, size_t, const double *,
    cn_curve_sample *, cn_scheme *);
PIN(cn_status, cn_curve_reparameterize, cn_context *, const cn_curve *, double, cn_curve *);
PIN(cn_status, cn_curve_complement, cn_context *, const cn_curve *, cn_curve *);
PIN(cn_status, cn_curve_collineate, cn_context *, const cn_curve *, cn_collineation, cn_curve *);
PIN(cn_status, cn_curve_standardize, cn_context *, const cn_curve *, cn_curve *);
PIN(cn_status, cn_curve_collineate_parallel, cn_context *, const cn_curve *, cn_collineation,
    cn_curve *);

/* affine.h */
PIN(cn_affine, cn_affine_scaling, cn_vec, cn_vec);
PIN(cn_affine, cn_affine_rotation, double);
PIN(cn_affine, cn_affine_product, cn_affine, cn_affine);
PIN(cn_status, cn_curve_map, cn_context *, cn_curve *, const cn_affine *, int);

/* cubic_spline.h */
PIN(cn_status, cn_cubic_spline, cn_context *, const cn_cubic_data *, cn_curve *);

/* chain.h */
PIN(cn_status, cn_chain, cn_context *, const cn_pieces *, cn_chains *);

/* toolpath.h */
PIN(cn_status, cn_nest, cn_context *, const cn_paths *, double, cn_nesting *);
PIN(cn_status, cn_offset, cn_context *, const cn_paths *, const cn_nesting *, cn_offset_options,
    cn_offsets *);
PIN(cn_status, cn_order, cn_context *, cn_paths *, cn_order_options, size_t *);

/* measure.h */
PIN(cn_status, cn_curve_length, cn_context *, const cn_curve *, double *);
PIN(cn_status, cn_curve_area, cn_context *, const cn_curve *, double *);
PIN(cn_status, cn_curve_locate, cn_context *, const cn_curve *, size_t, const cn_vec *, double *,
    double *);

/* rotation.h */
PIN(bool, cn_quat_from_axis, cn_vec, double, cn_quat *);
PIN(double, cn_quat_from_matrix, const double *, cn_quat *);
PIN(void, cn_quat_to_matrix, cn_quat, double *);
PIN(cn_status, cn_motion_new, cn_context *, size_t, const cn_quat *, const double *,
    cn_motion_options, const cn_motion **);
PIN(cn_status, cn_motion_path, cn_context *, const cn_motion *, cn_curve *);
PIN(cn_status, cn_motion_sample, cn_context *, const cn_motion *, cn_track_options, cn_track *);

/* face.h, brep.h, and the surface functions beside them */
PIN(cn_status, cn_axial_ellipsoid, cn_context *, cn_vec, const cn_vec *, cn_axial *);
PIN(cn_status, cn_axial_cylinder, cn_context *, cn_vec, cn_vec, double, cn_axial *);
PIN(cn_status, cn_axial_cone, cn_context *, cn_vec, cn_vec, double, cn_axial *);
PIN(cn_status, cn_axial_paraboloid, cn_context *, cn_vec, cn_vec, double, cn_axial *);
PIN(cn_status, cn_axial_hyperboloid, cn_context *, cn_vec, cn_vec, const double *, int, cn_axial *);
PIN(cn_status, cn_axial_quadric, cn_context *, const cn_axial *, cn_quadric *);
PIN(cn_status, cn_axial_face, cn_context *, const cn_axial *, cn_band, cn_surface *);
PIN(cn_status, cn_patch_to_tensor, cn_context *, const cn_patch *, cn_patch *);
PIN(cn_status, cn_surface_brep, cn_context *, const cn_surface *, cn_brep *);
PIN(void, cn_set_snap, cn_context *, double);
PIN(cn_status, cn_quadric_patch_from, cn_context *, const cn_quadric *, const cn_triangle *,
    cn_homogeneous, cn_surface *);
PIN(cn_status, cn_quadric_spline, cn_context *, const cn_quadric *, const cn_waypoints *, bool,
    cn_curve *);

/* context.h, for batches and for clients that leave */
PIN(void, cn_context_restart, cn_context *);
PIN(void, cn_context_watch, cn_context *, bool (*)(void *), void *);

/* spacing.h */
PIN(cn_status, cn_plan_division, cn_context *, const cn_curve *, cn_division);
PIN(cn_status, cn_divide, cn_context *, const cn_curve *, cn_division, cn_polyline *, cn_marks *);
PIN(cn_status, cn_flatten_within_angle, cn_context *, const cn_curve *, cn_flatten_options, double,
    cn_polyline *, cn_marks *);
PIN(cn_status, cn_mark_polyline, cn_context *, const cn_curve *, const cn_polyline *, cn_rounding,
    cn_marks *);

/* pose.h */
PIN(double, cn_motion_acceleration_bound, const cn_motion *, double);
PIN(cn_quat, cn_quat_from_euler, cn_euler_sequence, const double *);
PIN(void, cn_quat_to_euler, cn_euler_sequence, cn_quat, double *);
PIN(cn_status, cn_motion_through, cn_context *, const cn_poses *, cn_motion_options,
    const cn_motion **);
PIN(cn_status, cn_motion_sample_poses, cn_context *, const cn_motion *, cn_pose_options,
    cn_pose_track *);

/* shaped.h */
PIN(cn_status, cn_shaped_spline, cn_context *, const cn_shaped *, cn_curve *);

int main(void) {
    cn_context *ctx = pinned_cn_context_new(pinned_cn_default_limits());
    cn_curve curve = pinned_cn_curve_new(2);
    cn_polyline line;
    pinned_cn_curve_add_line(ctx, &curve, cn_vec2(0, 0), cn_vec2(3, 4));
    pinned_cn_curve_finish(ctx, &curve);
    bool works =
        pinned_cn_flatten(ctx, &curve, pinned_cn_default_flatten_options(), &line) == CN_OK &&
        line.count == 2;
    pinned_cn_context_free(ctx);
    return !works;
}
